import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { dampedStep, euclideanNorm, linearModel } from './damped-step.js';

/** A real function r(x) whose Euclidean norm is to be made least. It may have any length. */
export interface LeastSquaresProblem {
  /** A value that is not finite marks x as forbidden, and the search steps back. */
  residuals(x: readonly number[]): ArrayLike<number>;
  /** The derivatives ∂r/∂xⱼ, one list for each unknown. Forward differences by default. */
  jacobian?(x: readonly number[]): readonly ArrayLike<number>[];
}

/** When `nonlinearLeastSquares` stops. */
export interface LeastSquaresOptions {
  /** The most Jacobians to evaluate; 200 by default. */
  readonly iterations?: number;
  /** A norm that is small enough; 0 by default. */
  readonly target?: number;
  /** A step that lowers ‖r‖² by less than this share of it is the last; 1e-12 by default. */
  readonly progress?: number;
}

/** The best point that a search has reached. */
export interface LeastSquaresFit {
  readonly x: number[];
  /** ‖r(x)‖, which is infinite if the start is forbidden. */
  readonly norm: number;
  /** Whether it is on target or stationary. If not, the iterations ran out or r is not finite. */
  readonly converged: boolean;
  readonly iterations: number;
}

const FIRST_DAMPING = 1e-3;
const LEAST_DAMPING = 1e-30;
const MOST_DAMPING = 1e30;

/**
 * A local minimum of ‖r(x)‖ by the method of Levenberg and Marquardt. Each unknown is damped by
 * the largest norm that its column of the Jacobian has had, so the steps do not depend on units.
 */
export function nonlinearLeastSquares(
  problem: LeastSquaresProblem,
  start: readonly number[],
  options: LeastSquaresOptions = {},
  context: Context = {},
): LeastSquaresFit {
  requireNoMisspeltOptions('nonlinearLeastSquares', options, ['iterations', 'target', 'progress']);
  const { iterations = 200, target = 0, progress = 1e-12 } = options;
  let current = evaluate(problem, [...start]);
  let scales = start.map(() => 0);
  let damping = FIRST_DAMPING;
  let done = 0;
  const finish = (converged: boolean): LeastSquaresFit => {
    return { x: current.x, norm: current.norm, converged, iterations: done };
  };

  while (current.norm > target) {
    if (done >= iterations || current.norm === Infinity) return finish(false);
    const jacobian = problem.jacobian?.(current.x) ?? differences(problem, current);
    done++;
    scales = scales.map((scale, j) => Math.max(scale, euclideanNorm(jacobian[j])));
    if (!scales.every(Number.isFinite)) return finish(false);
    const model = linearModel(jacobian, current.residuals, context);
    const negligible = progress * current.norm ** 2;

    for (let growth = 2; ; growth *= 2) {
      poll(context, 'least-squares steps', done, iterations);
      const weights = scales.map((scale) => Math.sqrt(damping) * (scale || 1));
      const { step, gain } = dampedStep(model, weights, context);
      const x = current.x.map((value, j) => value + step[j]);
      const trial = evaluate(problem, x);
      const achieved = current.norm ** 2 - trial.norm ** 2;
      if (achieved > 0) current = trial;
      if (Math.max(gain, achieved) <= negligible || damping > MOST_DAMPING) return finish(true);
      if (achieved > 0) {
        // Nielsen's rule: the better the linear model predicted the gain, the less damping.
        const factor = Math.max(1 / 10, 1 - (2 * (achieved / gain) - 1) ** 3);
        damping = Math.max(damping * factor, LEAST_DAMPING);
        break;
      }
      damping *= growth;
    }
  }
  return finish(true);
}

interface Sample {
  readonly x: number[];
  readonly residuals: Float64Array;
  readonly norm: number;
}

function evaluate(problem: LeastSquaresProblem, x: number[]): Sample {
  const residuals = Float64Array.from(problem.residuals(x));
  const norm = euclideanNorm(residuals);
  return { x, residuals, norm: Number.isNaN(norm) ? Infinity : norm };
}

/** Forward differences, or backward ones where the way forward is forbidden. */
function differences(problem: LeastSquaresProblem, { x, residuals }: Sample): Float64Array[] {
  return x.map((value, j) => {
    const width = Math.sqrt(Number.EPSILON) * Math.max(Math.abs(value), 1);
    for (const step of [width, -width]) {
      const moved = evaluate(problem, x.with(j, value + step));
      if (moved.norm < Infinity) return moved.residuals.map((r, i) => (r - residuals[i]) / step);
    }
    return new Float64Array(residuals.length);
  });
}
