// A descent on the controllers that place the poles: the generalized reduced gradient method, with
// Levenberg-Marquardt steps along the constraints.
import { unlessRefused } from '@polymat/loops';
import {
  frobeniusNorm,
  Matrix,
  poll,
  PolymatError,
  qr,
  R,
  range,
  solveLinear,
  type Context,
} from '@polymat/poly-core';
import { roundedToResolution, SHORT_DIGITS } from '../../precision/short-numbers.js';
import {
  costOf,
  normalEquations,
  type NormalEquations,
  linearizePlacement,
  PEAK_ORDER,
  type Linearization,
  type Tuning,
} from './objective.js';
import { solvedTerms } from './structure.js';

/** The terms of a controller that places the poles, to rounding. */
export interface Iterate {
  readonly values: readonly number[];
  readonly cost: number;
}

/** The normal equations, for terms in the `units` that give them a unit diagonal. */
interface QuadraticModel extends NormalEquations {
  readonly units: readonly number[];
}

/** The least damping keeps the normal equations well above their rounding errors. */
const DAMPING = { least: 1e-12, first: 1e-3, most: 1e6, factor: 6 };
/** The cost is a logarithm, so these are shares of the peak. */
const NEGLIGIBLE_GAIN = 3e-3;
const ROUNDING_LOSS = 0.02;

/** Places the poles by the row `solved` alone, with the least squares of the sensitivities. */
export function firstIterate(tuning: Tuning, start: readonly number[]): Iterate | undefined {
  const free = solvedTerms(tuning.structure);
  return unlessLost(() => {
    const values = stepped(tuning, start, quadraticModel(tuning, start, 2), free, DAMPING.least);
    // The second pass has the weights of a loop with these poles.
    const model = quadraticModel(tuning, values, 2);
    const first = restored(
      tuning,
      stepped(tuning, values, model, free, DAMPING.least),
      model,
      free,
    );
    return first.cost < Infinity ? first : undefined;
  });
}

/** At most so many steps, each of which lowers the cost and keeps the poles. */
export function descend(tuning: Tuning, start: Iterate, steps: number): Iterate {
  const [all, solved] = [range(start.values.length), solvedTerms(tuning.structure)];
  let [best, damping, idle] = [start, DAMPING.first, 0];
  for (let step = 0; step < steps && idle < 2; step++) {
    poll(tuning.context, 'descent steps', step);
    const { values, cost } = best;
    const model = unlessLost(() => quadraticModel(tuning, values, PEAK_ORDER));
    if (!model) break;
    for (; damping <= DAMPING.most && best.cost === cost; damping *= DAMPING.factor) {
      const trial = unlessLost(() =>
        restored(tuning, stepped(tuning, values, model, all, damping), model, solved),
      );
      if (trial && trial.cost < cost) best = trial;
    }
    if (best.cost === cost) break;
    damping = Math.max(damping / DAMPING.factor ** 2, DAMPING.least);
    idle = cost - best.cost < NEGLIGIBLE_GAIN ? idle + 1 : 0;
  }
  return best;
}

/** Short decimals, but for the `pivots`: one term of the row `solved` for each pole. */
export interface ShortIterate extends Iterate {
  readonly pivots: readonly number[];
}

/** Rounds to the fewest digits that keep the cost, and leaves the best conditioned terms to place the poles. */
export function shortened(tuning: Tuning, { values, cost }: Iterate): ShortIterate | undefined {
  const solved = solvedTerms(tuning.structure);
  return unlessLost(() => {
    const model = quadraticModel(tuning, values, PEAK_ORDER);
    const { slopes } = inUnits(linearizePlacement(tuning, values), model, solved);
    const { permutation } = qr(slopes, { pivoting: true }, tuning.context);
    const pivots = permutation.slice(0, slopes.rows).map((k) => solved[k]);
    for (const digits of SHORT_DIGITS) {
      const roundBut = (kept: readonly number[], given: readonly number[]): number[] =>
        given.map((value, k) =>
          kept.includes(k) ? value : roundedToResolution(value, model.units[k] / 10 ** digits),
        );
      const trial = unlessLost(() => {
        const others = restored(tuning, roundBut(solved, values), model, solved);
        return restored(tuning, roundBut(pivots, others.values), model, pivots);
      });
      if (trial && trial.cost <= cost + ROUNDING_LOSS) return { ...trial, pivots };
    }
    return { values, cost, pivots };
  });
}

/** The result of a step, unless it meets a singular matrix or leaves the range of doubles. */
export function unlessLost<Result>(step: () => Result): Result | undefined {
  return unlessRefused(['singular', 'no-convergence', 'bad-input'], step);
}

function quadraticModel(tuning: Tuning, values: readonly number[], order: number): QuadraticModel {
  const { curvature, gradient } = normalEquations(tuning, values, order);
  const squares = requireFinite(curvature);
  const units = range(squares.rows).map((k) => 1 / (Math.sqrt(squares.get(k, k)) || 1));
  return {
    units,
    curvature: squares.map((a, i, j) => a * units[i] * units[j]),
    gradient: gradient.map((g, i) => g * units[i]),
  };
}

/** Places the poles again by terms of one row, with the least change of the loop. */
function restored(
  tuning: Tuning,
  given: readonly number[],
  model: QuadraticModel,
  free: readonly number[],
): Iterate {
  const level = { ...model, gradient: model.gradient.scale(0) };
  const values = stepped(tuning, given, level, free, DAMPING.least);
  return { values, cost: costOf(tuning, values) };
}

/** The damped minimum of the model on the linearized constraints, by the null-space method. */
function stepped(
  tuning: Tuning,
  values: readonly number[],
  model: QuadraticModel,
  free: readonly number[],
  damping: number,
): number[] {
  const { context } = tuning;
  const { slopes, residuals } = inUnits(linearizePlacement(tuning, values), model, free);
  const count = slopes.rows;
  const { Q, R: triangle } = qr(slopes.transpose(), { full: true }, context);
  const [normal, tangent] = [Q.sliceColumns(0, count), Q.sliceColumns(count)];
  const lower = triangle.sliceRows(0, count).transpose();
  let step = normal.mul(solve(lower, residuals.neg(), context), context);
  if (tangent.columns > 0) {
    const curvature = model.curvature.selectRows(free).selectColumns(free);
    const slope = model.gradient.selectRows(free).add(curvature.mul(step, context));
    const reduced = tangent.transpose().mul(curvature.mul(tangent, context), context);
    const damped = reduced.add(Matrix.identity(R, reduced.rows).scale(damping));
    const along = solve(damped, tangent.transpose().mul(slope, context), context);
    step = step.sub(tangent.mul(along, context));
  }
  const next = [...values];
  free.forEach((term, k) => (next[term] += requireFinite(step).get(k, 0) * model.units[term]));
  return next;
}

/** The equations for the free terms in the units of the model, each of unit norm. */
function inUnits(
  { slopes, residuals }: Linearization,
  { units }: QuadraticModel,
  free: readonly number[],
): Linearization {
  const scaled = requireFinite(slopes.selectColumns(free).map((a, _, k) => a * units[free[k]]));
  const norms = range(scaled.rows).map((i) => frobeniusNorm(scaled.selectRows([i])));
  return {
    slopes: requireFinite(scaled.map((a, i) => a / norms[i])),
    residuals: requireFinite(residuals.map((a, i) => a / norms[i])),
  };
}

function solve(A: Matrix<number>, B: Matrix<number>, context: Context): Matrix<number> {
  const solution = solveLinear(A, B, context);
  if (!solution) throw new PolymatError('singular', 'These terms do not move every pole.');
  return solution;
}

function requireFinite(M: Matrix<number>): Matrix<number> {
  if (M.entries.every(Number.isFinite)) return M;
  throw new PolymatError('no-convergence', 'The descent has left the range of doubles.');
}
