import {
  Matrix,
  poll,
  Polynomial,
  range,
  rankTolerance,
  sum,
  sumOf,
  svd,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { fromReals, toReals } from '../precision/rounding.js';
import { resultant, resultantLength, type Member } from './pair.js';

/** The singular values count as zero once they have fallen by this factor. */
const VANISHED = 1e-5;
/** If the steps run out, a fall by this factor still shows where the common roots are. */
const NEARLY_VANISHED = 1e-2;
/** The flow has come to rest when a step gains less than this share. */
const AT_REST = 1e-5;
const EULER_STEPS = 300;
const OUTER_STEPS = 60;
/** The least relative width of the interval for ε. */
const RESOLUTION = 1e-3;

/** The perturbation ε·E of the movable coefficients, with the functional and its gradient there. */
interface State {
  readonly size: number;
  readonly direction: readonly number[];
  readonly value: number;
  readonly gradient: readonly number[];
}

type Functional = (size: number, direction: readonly number[]) => State;

/**
 * A nearby pair whose resultant has `count` singular values near zero, or `null` if the iteration
 * gives up. For each size ε a gradient flow finds the best direction E, and Newton's method with
 * bisection finds the least ε. Fazzi, Guglielmi and Markovsky, algorithms 1 and 2.
 */
export function pairByFlow<T>(
  field: FloatField<T>,
  pair: readonly Member<T>[],
  count: number,
  context: Context,
  outerSteps = OUTER_STEPS,
): Member<T>[] | null {
  const functional: Functional = (size, direction) => ({
    size,
    direction,
    ...leastSingularValues(field, perturbed(field, pair, size, direction), count, context),
  });
  const start = leastSingularValues(field, pair, count, context);
  const floor = Math.max(VANISHED * start.value, rankTolerance(1));
  if (start.value <= floor) return [...pair];

  let below: State = { ...start, size: 0, direction: unit(start.gradient.map((g) => -g)) };
  let above: State | undefined;
  for (let step = 0; step < outerSteps; step++) {
    // dσ/dε = −‖gradient‖ (lemma 3)
    const newton = below.size + below.value / Math.hypot(...below.gradient);
    const size = above && newton >= above.size ? (below.size + above.size) / 2 : newton;
    if (!Number.isFinite(size)) return null;
    // The free flow carries the last perturbation out to the new size (remark 5).
    const push = (size - below.size) / Math.hypot(...below.gradient);
    const direction = unit(
      below.direction.map((e, k) => below.size * e - push * below.gradient[k]),
    );
    const rest = integrate(functional, functional(size, direction), floor, context);
    if (rest.value > floor) below = rest;
    else above = rest;
    if (above && above.size - below.size <= RESOLUTION * above.size) break;
  }
  const end = above ?? (below.value <= NEARLY_VANISHED * start.value ? below : null);
  return end && perturbed(field, pair, end.size, end.direction);
}

/** Euler steps for dE/dt = −G + ⟨E, G⟩·E (equation 15). A step that gains nothing is shortened. */
function integrate(functional: Functional, start: State, floor: number, context: Context): State {
  const velocityAt = ({ direction, gradient }: State): number[] => {
    const radial = dot(direction, gradient);
    return gradient.map((g, k) => radial * direction[k] - g);
  };
  let state = start;
  let length = Math.min(start.value / start.size, 1) / dot(start.gradient, start.gradient);
  for (let step = 0, idle = 0; step < EULER_STEPS && state.value > floor && idle < 3; step++) {
    poll(context, 'Euler steps', step, EULER_STEPS);
    const { size, direction, value } = state;
    const velocity = velocityAt(state);
    const trial = functional(size, unit(direction.map((e, k) => e + length * velocity[k])));
    idle = Math.abs(value - trial.value) <= AT_REST * value ? idle + 1 : 0;
    if (trial.value >= value) {
      length /= 3;
      continue;
    }
    // The secant of the velocity estimates the longest useful step.
    const change = velocityAt(trial).map((v, k) => velocity[k] - v);
    const curvature = dot(velocity, change);
    length *= curvature > 0 ? Math.min(dot(velocity, velocity) / curvature, 100) : 2;
    state = trial;
  }
  return state;
}

/**
 * The norm of the least singular values, and its gradient: Σ σ·u·vᴴ, summed along the diagonals on
 * which each coefficient stands (lemma 2). Unlike the largest of them alone, it stays smooth where
 * two of them meet.
 */
function leastSingularValues<T>(
  field: FloatField<T>,
  pair: readonly Member<T>[],
  count: number,
  context: Context,
): Pick<State, 'value' | 'gradient'> {
  const { U, singularValues, V } = svd(resultant(pair, context), {}, context);
  const first = singularValues.length - count;
  const least = singularValues.slice(first);
  const value = Math.hypot(...least);
  const weights = least.map((sigma) => field.fromNumber(value && sigma / value));
  const G = U.sliceColumns(first)
    .mul(Matrix.diagonal(field, weights))
    .mul(V.sliceColumns(first).conjugateTranspose());

  const length = resultantLength(pair);
  const offsets = [0, (length - pair[0].degree) * pair[0].matrix.rows];
  const sums = pair.flatMap(({ matrix: { rows, columns }, degree, movable }, m) =>
    range(rows * columns).flatMap((at) =>
      range(movable + 1).map((power) => {
        const [i, j] = [offsets[m] + Math.floor(at / columns), at % columns];
        const diagonal = range(length - degree).map((k) =>
          G.get(i + k * rows, j + (k + power) * columns),
        );
        return sumOf(field, diagonal);
      }),
    ),
  );
  return { value, gradient: toReals(field, sums) };
}

/** Adds ε·E, whose coefficients are listed entry by entry, lowest power first. */
function perturbed<T>(
  field: FloatField<T>,
  pair: readonly Member<T>[],
  size: number,
  direction: readonly number[],
): Member<T>[] {
  const changes = fromReals(
    field,
    direction.map((e) => size * e),
  );
  return pair.map((member) => ({
    ...member,
    matrix: member.matrix.map((p) =>
      p.add(new Polynomial(field, changes.splice(0, member.movable + 1))),
    ),
  }));
}

function dot(a: readonly number[], b: readonly number[]): number {
  return sum(a.map((value, k) => value * b[k]));
}

function unit(vector: readonly number[]): number[] {
  const norm = Math.sqrt(dot(vector, vector)) || 1;
  return vector.map((value) => value / norm);
}
