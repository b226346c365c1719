import { checkJudgedLoop, checkMisfits, isDiscrete, sampled } from '@polymat/loops';
import {
  check,
  range,
  sum,
  type Check,
  type Context,
  type Matrix,
  type Model,
  type SystemLike,
} from '@polymat/poly-core';
import { innerProduct } from '../lqg/by-riccati.js';
import { costOf, covarianceOf, noisyLoop } from '../lqg/cost.js';
import type { LqgResult } from '../lqg/lqg.js';
import { lqgProblem, takeLqgWeights, type LqgProblem, type LqgWeights } from '../lqg/problem.js';
import { takePlant } from '../problem/plant.js';
import { shareOf } from './regulator.js';

/**
 * Above this order the second Gramian would be an eighth of a long design. There it is enough that
 * the controller attains the least cost, which the Riccati equations gave.
 */
const MOST_STATES_FOR_SLOPES = 100;

export function checkLqg<T>(
  given: SystemLike<T>,
  weights: LqgWeights<T>,
  result: LqgResult,
  context: Context,
): Check[] {
  const { controller, order, cost } = result;
  const isShaped = controller.D.isZero() && controller.A.rows === order;
  const checks = [
    check('the controller is strictly proper, and of that order', isShaped),
    ...checkJudgedLoop(given, result, {}, context),
  ];
  if (!checks.every(({ holds }) => holds)) return checks;
  if (weights.integral) {
    const name = 'it integrates each error, so that S is 0 in steady state';
    return [...checks, check(name, cost === null && integratesEachInput(controller))];
  }
  const plant = takePlant(given, {}, 'An LQG design', context);
  const problem = lqgProblem(plant, takeLqgWeights(plant, weights, context), context);
  const isRegularized = result.warnings.some(({ code }) => code === 'regularized');
  const hasSlopes = !isRegularized && order <= MOST_STATES_FOR_SLOPES;
  const costs = sampled(
    [problem.plant, controller],
    ([G, K]) => {
      const own = { ...problem, plant: G };
      return hasSlopes
        ? costAndSlopes(own, K, context)
        : { value: costOf(own, K, context), slopes: [] };
    },
    context,
  );
  const ownCost = checkMisfits('cost is that of the controller', costs, ({ value }) => [
    shareOf(value - (cost ?? 0), value),
  ]);
  // What a step along a slope gains is of the order of its square.
  const leastCost = checkMisfits(
    'no change of its speed or of the gain of one channel lowers it',
    costs,
    ({ value, slopes }) => slopes.map((slope) => shareOf(slope, value) ** 2),
  );
  return [...checks, ownCost, ...(hasSlopes ? [leastCost] : [])];
}

/** Whether for each input some state has that input alone as its rate of change. */
function integratesEachInput({ A, B }: Model<number>): boolean {
  const memory = isDiscrete({ A }) ? 1 : 0;
  const integrators = range(A.rows).filter((i) =>
    A.row(i).every((a, j) => a === (i === j ? memory : 0)),
  );
  return range(B.columns).every((input) =>
    integrators.some((i) => B.row(i).every((b, j) => (b !== 0) === (j === input))),
  );
}

/**
 * The cost, and its derivatives by a factor on the A of the controller, on each column of its B and on
 * each row of its C. They come from the two Gramians P and Y of the loop: by its state matrix the
 * derivative is 2·Y·P, or in discrete time 2·Y·A·P (Levine and Athans 1970).
 */
function costAndSlopes(
  problem: LqgProblem,
  K: Model<number>,
  context: Context,
): { value: number; slopes: number[] } {
  const { plant, R, V } = problem;
  const loop = noisyLoop(problem, K, context);
  const P = covarianceOf(loop, context);
  const Y = covarianceOf(
    { A: loop.A.transpose().withTimebase(loop.A.timebase), noise: loop.weight },
    context,
  );
  const M = Y.mul(isDiscrete(loop) ? loop.A.mul(P, context) : P, context);
  const [ofPlant, ofController] = [range(plant.A.rows), range(plant.A.rows, loop.A.rows)];
  const own = (X: Matrix<number>): Matrix<number> => X.select(ofController, ofController);

  const byB = M.select(ofController, ofPlant)
    .mul(plant.C.transpose())
    .add(own(Y).mul(K.B.mul(V)));
  const byC = R.mul(K.C)
    .mul(own(P))
    .sub(plant.B.transpose().mul(M.select(ofPlant, ofController)));
  const along = (entries: number[], slopes: number[]): number =>
    sum(entries.map((entry, k) => entry * slopes[k]));
  const slopes = [
    innerProduct(K.A, own(M)),
    ...range(K.B.columns).map((j) => along(K.B.column(j), byB.column(j))),
    ...range(K.C.rows).map((i) => along(K.C.row(i), byC.row(i))),
  ];
  return { value: innerProduct(P, loop.weight), slopes: slopes.map((slope) => 2 * slope) };
}
