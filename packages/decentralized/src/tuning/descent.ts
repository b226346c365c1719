import { maximum, sum, tabulate } from '@polymat/poly-core';

type Vector = readonly number[];

const MOST_STEPS = 80;
const MOST_HALVINGS = 24;
/** The step of a forward difference, about √ε. */
const DIFFERENCE = 2 ** -24;
/** Armijo's share of the decrease that the slope promises. */
const SUFFICIENT = 1e-4;
/** A step that gains less ends the descent. The objective is a logarithm, so this is relative. */
const LEAST_GAIN = 1e-7;

const dot = (u: Vector, v: Vector): number => sum(u.map((a, k) => a * v[k]));

/**
 * A local minimum by BFGS with backtracking. The unknowns are logarithms, so no step moves one by
 * more than 1. The objective is `Infinity` where a point is not allowed.
 */
export function descend(objective: (point: Vector) => number, start: Vector): Vector {
  const gradientAt = (point: Vector, value: number): Vector =>
    point.map((a, k) => {
      const slope = (objective(point.with(k, a + DIFFERENCE)) - value) / DIFFERENCE;
      return Number.isFinite(slope) ? slope : 0;
    });
  let [point, value] = [start, objective(start)];
  if (!Number.isFinite(value)) return start;
  let gradient = gradientAt(point, value);
  let inverseHessian = tabulate(start.length, (i) => start.map((_, j) => Number(i === j)));
  for (let count = 0, idle = 0; count < MOST_STEPS && idle < 2; count++) {
    const direction = inverseHessian.map((row) => -dot(row, gradient));
    const next = backtrack(objective, point, value, direction, dot(direction, gradient));
    if (!next) break;
    const nextGradient = gradientAt(next.point, next.value);
    const step = next.point.map((a, k) => a - point[k]);
    const change = nextGradient.map((a, k) => a - gradient[k]);
    inverseHessian = updated(inverseHessian, step, change);
    idle = value - next.value < LEAST_GAIN ? idle + 1 : 0;
    [point, value, gradient] = [next.point, next.value, nextGradient];
  }
  return point;
}

function backtrack(
  objective: (point: Vector) => number,
  from: Vector,
  before: number,
  direction: Vector,
  slope: number,
): { point: Vector; value: number } | undefined {
  const longest = 1 / maximum(direction.map(Math.abs), 1);
  for (let halvings = 0; slope < 0 && halvings < MOST_HALVINGS; halvings++) {
    const length = longest / 2 ** halvings;
    const point = from.map((a, k) => a + length * direction[k]);
    const value = objective(point);
    if (value <= before + SUFFICIENT * length * slope) return { point, value };
  }
  return undefined;
}

/** H⁺ = (I − s·yᵀ/yᵀs)·H·(I − y·sᵀ/yᵀs) + s·sᵀ/yᵀs, where the curvature yᵀs is positive. */
function updated(H: number[][], s: Vector, y: Vector): number[][] {
  const curvature = dot(s, y);
  if (!(curvature > 0)) return H;
  const Hy = H.map((row) => dot(row, y));
  const factor = 1 + dot(y, Hy) / curvature;
  return H.map((row, i) =>
    row.map((h, j) => h + (factor * s[i] * s[j] - Hy[i] * s[j] - s[i] * Hy[j]) / curvature),
  );
}
