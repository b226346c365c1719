import { isDiscrete } from '@polymat/loops';
import { Matrix, R as reals, sum, type Context, type Model } from '@polymat/poly-core';
import { dualPair } from '../problem/hidden-modes.js';
import {
  solveRegulator,
  solveWithFloor,
  type Regulator,
  type RegulatorProblem,
} from '../quadratic/regulator.js';
import type { LqgProblem } from './problem.js';

/** A strictly proper controller for u = K·(r − y), and its cost where the method knows it. */
export interface Candidate {
  readonly controller: Model<number>;
  readonly cost?: number;
}

/**
 * The regulator on the estimate of the Kalman filter, which is optimal by the separation theorem. A
 * `floor` above 0 makes the weights milder.
 */
export function lqgByRiccati(problem: LqgProblem, floor: number, context: Context): Candidate {
  const solve = (one: RegulatorProblem): Regulator =>
    floor > 0 ? solveWithFloor(one, floor, context) : solveRegulator(one, context);
  const { plant, Q, R, W, V, Qi } = problem;
  const { A, B, C, D } = plant;
  const filter = solve({ ...dualPair(plant), Q: W, R: V });
  const L = filter.F.transpose();
  const regulated = Qi ? withIntegrators(problem, Qi) : { A, B, Q, R };
  const { F, X } = solve(regulated);

  // The controller reads e = −y, and its states are −x̂ and the integrals of e, so that u = F·state.
  const integrals = regulated.A.rows - A.rows;
  const correction = C.beside(Matrix.zeros(reals, C.rows, integrals)).sub(D.mul(F, context));
  const estimator = regulated.A.sliceRows(0, A.rows)
    .sub(B.mul(F, context))
    .sub(L.mul(correction, context));
  const [memory, step] = integrators(plant, integrals);
  const controller = {
    A: estimator.above(Matrix.zeros(reals, integrals, A.rows).beside(memory)),
    B: Qi ? L.above(step) : L,
    C: F,
    D: Matrix.zeros(reals, B.columns, C.rows),
  };
  if (Qi || floor > 0) return { controller };

  // The cost with the state known, and that of the error of its estimate.
  const effort = isDiscrete(plant) ? R.add(B.transpose().mul(X.mul(B, context), context)) : R;
  const gainError = F.mul(filter.X, context).mul(F.transpose(), context);
  return { controller, cost: innerProduct(X, W) + innerProduct(effort, gainError) };
}

/** The plant with the integrals of its outputs as further states. */
function withIntegrators({ plant, Q, R }: LqgProblem, Qi: Matrix<number>): RegulatorProblem {
  const { A, B, C, D } = plant;
  const [memory, step] = integrators(plant, C.rows);
  const rates = A.beside(Matrix.zeros(reals, A.rows, C.rows)).above(step.mul(C).beside(memory));
  return { A: rates.withTimebase(A.timebase), B: B.above(step.mul(D)), Q: Q.directSum(Qi), R };
}

/** The A and B of integrators: ξ′ = e, or ξ⁺ = ξ + T·e for the sample time T, which is 1 if unknown. */
function integrators(plant: Model<number>, count: number): Matrix<number>[] {
  const unit = Matrix.identity(reals, count);
  return [unit.scale(isDiscrete(plant) ? 1 : 0), unit.scale(plant.A.timebase?.sampleTime ?? 1)];
}

/** tr(Mᵀ·N) */
export function innerProduct(M: Matrix<number>, N: Matrix<number>): number {
  return sum(M.entries.map((entry, k) => entry * N.entries[k]));
}
