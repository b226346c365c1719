// The modes that G·Gc hides: Moness and Lantos (1983), theorems 2 and 3.
import { describePole, excessOf, unlessRefused } from '@polymat/loops';
import {
  C,
  constantRank,
  eigenvalues,
  hasCapability,
  inSeries,
  Matrix,
  minimalModel,
  range,
  toFloats,
  withoutNearest,
  type Complex,
  type Context,
  type Model,
  type System,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { nearestFirst } from '../plant/nearest.js';

/** A precompensator in the field of its plant. */
export interface Compensation<T> {
  /** A minimal model of Gc. */
  readonly model: Model<T>;
  /** The poles that were asked of it, if the field has an embedding. */
  readonly poles: () => readonly Complex[];
  /** The model of the same design with every pole at another place, if the method allows that. */
  readonly withPole?: (pole: T) => Model<T>;
}

/**
 * `cancellation` if G·Gc has a lower degree than G and Gc together, and `unstable-cancellation` if a
 * mode that it hides is not stable. They name a `pole` that hides none, where there is one.
 */
export function cancellationWarnings<T>(
  system: System<T>,
  { model: Gc, poles, withPole }: Compensation<T>,
  time: Time,
  outer: Context,
): Warning[] {
  if (Gc.A.rows === 0) return [];
  const context = { ...outer, onRankDecision: undefined, onWarning: undefined };
  const G = minimalModel(system, context);
  const shownWith = (before: Model<T>): Model<T> =>
    minimalModel(inSeries(before, G, context), context);
  const shown = shownWith(Gc);
  const order = G.A.rows + Gc.A.rows;
  const count = order - shown.A.rows;
  if (count <= 0) return [];

  const { field } = G.A;
  const pole = freePole(G, time, context);
  const hidesNone = (other: Model<T>): boolean =>
    shownWith(other).A.rows === G.A.rows + other.A.rows;
  const isCured =
    pole !== undefined &&
    withPole &&
    unlessRefused(['assumption', 'no-convergence'], () => hidesNone(withPole(pole)));
  const advice = isCured
    ? `With pole ${field.format(pole)} for all of Gc, nothing cancels.`
    : 'The method auto of precompensator adds no zero, and takes any pole.';

  const modes = hasCapability(field, 'embedding') ? hiddenModes(G, shown, poles(), context) : [];
  const hidden = `${count === 1 ? '1 mode' : `${count} modes`}${placesOf(modes)}`;
  const message = `A pole and a zero cancel between Gc and the plant, so G*Gc hides ${hidden}. ${advice}`;
  const warnings = [{ code: 'cancellation', message }];
  const unstable = modes.filter((mode) => excessOf(mode, time) >= 0);
  if (unstable.length > 0) {
    warnings.push({
      code: 'unstable-cancellation',
      message: `G*Gc hides a mode${placesOf(unstable)}, which is not stable, and which no feedback from its outputs can move. ${advice}`,
    });
  }
  return warnings;
}

function placesOf(modes: readonly Complex[]): string {
  return modes.length === 0 ? '' : ` at ${[...new Set(modes.map(describePole))].join(', ')}`;
}

/** Each is a pole of Gc, or lies at the origin, where alone Gc may have a zero. So none is blurred. */
function hiddenModes<T>(
  G: Model<T>,
  shown: Model<T>,
  poles: readonly Complex[],
  context: Context,
): Complex[] {
  const [own, left] = [G, shown].map(({ A }) => eigenvalues(toFloats(A, C), context));
  const lost = withoutNearest([...poles, ...own], left);
  return lost.map((mode) => nearestFirst([...poles, C.zero], mode)[0]);
}

/** The first of −1, −2, …, or of 0, 1/2, 1/3, … in discrete time, that is no zero of the plant. */
function freePole<T>({ A, B, C, D }: Model<T>, time: Time, context: Context): T | undefined {
  const { field } = A;
  const inDisc = time === 'discrete' && hasCapability(field, 'embedding');
  const candidate = (k: number): T => {
    if (!inDisc) return field.fromInteger(-1 - k);
    return k === 0 ? field.zero : field.inv(field.fromInteger(1 + k));
  };
  return range(A.rows + 1)
    .map(candidate)
    .find((pole) => {
      const shifted = A.sub(Matrix.identity(field, A.rows).scale(pole));
      return constantRank(shifted.beside(B).above(C.beside(D)), context) === A.rows + C.rows;
    });
}

/** A result with further warnings. It has the name `warnings` only if there are any. */
export function withWarnings<Result extends { readonly warnings?: Warning[] }>(
  result: Result,
  more: readonly Warning[],
): Result {
  return more.length === 0
    ? result
    : { ...result, warnings: [...(result.warnings ?? []), ...more] };
}
