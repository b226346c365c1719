import { describePole, excessOf } from '@polymat/loops';
import {
  characteristicPolynomial,
  controllablePart,
  countUnstableRoots,
  estimateEigenvalues,
  type Matrix,
  PolymatError,
  R,
  roots,
  toFloats,
  unstablePoints,
  valuesOfRoots,
  withReferee,
  type Complex,
  type Context,
  type KalmanPart,
  type Polynomial,
  type Time,
  type Warning,
} from '@polymat/poly-core';

/** The pair of x′ = A·x + B·u. A carries the time. */
export interface Pair<T> {
  readonly A: Matrix<T>;
  readonly B: Matrix<T>;
}

/** Of the modes that no input reaches, those that stand in the way of a design. */
export interface UnreachedModes {
  /** Those on the boundary or beyond it. */
  readonly unstable: Complex[];
  /** Those on the boundary. */
  readonly marginal: Complex[];
  /** In `R`, the doubts about these decisions. */
  readonly warnings?: Warning[];
}

/** The number of the modes that are reached is what the referee compares. */
type Reach = UnreachedModes & { readonly order: number };

const NONE: UnreachedModes = { unstable: [], marginal: [] };

export function timeOf<T>({ A }: { readonly A: Matrix<T> }): Time {
  return A.timebase?.time ?? 'continuous';
}

/** The pair (Aᵀ, Cᵀ), whose unreached modes are those that C does not see. */
export function dualPair<T>({ A, C }: { readonly A: Matrix<T>; readonly C: Matrix<T> }): Pair<T> {
  return { A: A.transpose().withTimebase(A.timebase), B: C.transpose() };
}

/**
 * Decided in the field of the pair. Nothing exact is done if A is clearly stable, since the design is
 * proved in the end, and one prime shows that a pair is controllable.
 */
export function unreachedModes<T>(pair: Pair<T>, context: Context): UnreachedModes {
  const time = timeOf(pair);
  if (isClearlyStable(toFloats(pair.A, R), time, context)) return NONE;
  return withReferee<Pair<T>, Reach>(
    pair.A.field,
    { A: pair.A, B: pair.B },
    {
      exact(data, inner) {
        const { model, hidden } = reachedPart(data, inner);
        const p = characteristicPolynomial(hidden, inner);
        return { order: model.A.rows, ...exactModes(p, time, inner) };
      },
      floating(data, inner) {
        const { model, hidden } = reachedPart(data, { ...inner, referee: false });
        return { order: model.A.rows, ...roundedModes(hidden, time, inner) };
      },
      modular: (data, inner) => ({ order: reachedPart(data, inner).model.A.rows, ...NONE }),
      decisions: ({ order }) => ({ 'the number of modes that are not hidden': order }),
      prefer: 'as-typed',
    },
    // A doubt matters only to a refusal, which then states it.
    { ...context, onWarning: undefined },
  );
}

/** Kalman's step on a pair. */
export function reachedPart<T>({ A, B }: Pair<T>, context: Context): KalmanPart<T> {
  return controllablePart({ A, B, C: A.sliceRows(0, 0), D: B.sliceRows(0, 0) }, context);
}

function isClearlyStable(A: Matrix<number>, time: Time, context: Context): boolean {
  const poles = estimateEigenvalues(A, {}, context);
  const isInside = poles.every((pole) => excessOf(pole, time) + (pole.error ?? Infinity) < 0);
  return isInside && unstablePoints(poles, time, context).length === 0;
}

/** A root is on the boundary just if neither it nor its mirror image is stable. */
function exactModes<T>(p: Polynomial<T>, time: Time, context: Context): UnreachedModes {
  const count = countUnstableRoots(p, time, context);
  if (count === 0) return NONE;
  const { field } = p;
  const mirrored =
    time === 'discrete' ? p.reverse() : p.map(field, (a, k) => (k % 2 ? field.neg(a) : a));
  const onBoundary = count + countUnstableRoots(mirrored, time, context) - mirrored.degree;
  const modes = valuesOfRoots(roots(p, { time }, context).roots);
  const unstable = modes.sort((a, b) => excessOf(b, time) - excessOf(a, time)).slice(0, count);
  return { unstable, marginal: unstable.slice(count - onBoundary) };
}

function roundedModes<T>(hidden: Matrix<T>, time: Time, context: Context): UnreachedModes {
  const modes = estimateEigenvalues(hidden, {}, context);
  const unstable = unstablePoints(modes, time, context);
  const isMarginal = (mode: (typeof modes)[number]): boolean =>
    excessOf(mode, time) <= (mode.error ?? 0);
  return { unstable, marginal: unstable.filter(isMarginal) };
}

/** As in `the mode 2`, or `the modes 0, 1 ± 2i`. */
export function describeModes(modes: readonly Complex[]): string {
  const places = [...new Set(modes.map(describePole))];
  return `the mode${places.length > 1 ? 's' : ''} ${places.join(', ')}`;
}

/** `no-solution`, with the doubts that the verdict has. */
export function noSolution(message: string, { warnings = [] }: UnreachedModes): PolymatError {
  const doubts = warnings.map((warning) => warning.message);
  return new PolymatError('no-solution', [message, ...doubts].join(' '));
}

/** Refuses with `no-solution` if a mode that is not stable is out of the reach of the inputs. */
export function requireStabilizable<T>(pair: Pair<T>, context: Context, input = 'input'): void {
  const modes = unreachedModes(pair, context);
  if (modes.unstable.length === 0) return;
  throw noSolution(
    `The plant is not stabilizable: no ${input} reaches ${describeModes(modes.unstable)}, and that is ` +
      'not stable. Add an actuator that does, or leave that part out of the model.',
    modes,
  );
}

/** Refuses with `no-solution` if a mode that is not stable shows in no output. */
export function requireDetectable<T>(
  model: { readonly A: Matrix<T>; readonly C: Matrix<T> },
  context: Context,
  output = 'output',
): void {
  const modes = unreachedModes(dualPair(model), context);
  if (modes.unstable.length === 0) return;
  throw noSolution(
    `The plant is not detectable: no ${output} sees ${describeModes(modes.unstable)}, and that is ` +
      'not stable. Add a sensor that does, or leave that part out of the model.',
    modes,
  );
}
