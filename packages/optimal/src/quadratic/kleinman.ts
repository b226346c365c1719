import { excessOf, isDiscrete, unlessRefused, withoutTolerance } from '@polymat/loops';
import {
  eigenvalues,
  frobeniusNorm,
  maximum,
  poll,
  range,
  ROOT_ACCURACY,
  solveLinear,
  solveLyapunov,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { timeOf } from '../problem/hidden-modes.js';
import type { Regulator, RegulatorProblem } from './regulator.js';

/** Far from the solution a step only halves the gain, and these undo a factor of 1/ε. */
const MOST_STEPS = 52;

/**
 * Newton's method from a stabilizing gain (Kleinman 1968; Hewer 1971): each gain is the best one for
 * the cost of the last. It works on the closed loop, and so resolves slow poles that the Hamiltonian
 * matrix, whose eigenvalues pair up across the boundary, does not. `undefined` if it does not settle.
 */
export function improveGain(
  problem: RegulatorProblem,
  start: Matrix<number>,
  given: Context,
): Regulator | undefined {
  const context = withoutTolerance(given, 0);
  let current: Regulator = { F: start, X: problem.Q.scale(0) };
  for (let step = 0; step < MOST_STEPS; step++) {
    poll(context, 'Newton steps', step);
    const X = costOfGain(problem, current, context);
    const F = X && bestGain(problem, X, context);
    if (!X || !F) return undefined;
    if (step > 0 && changeOf(current.F, F) <= ROOT_ACCURACY) return { F, X };
    current = { F, X };
  }
  return undefined;
}

/** Whether the computed eigenvalues are stable, which proves nothing. */
export function looksStable(model: { readonly A: Matrix<number> }, context: Context): boolean {
  if (!Number.isFinite(frobeniusNorm(model.A))) return false;
  return eigenvalues(model.A, context).every((pole) => excessOf(pole, timeOf(model)) < 0);
}

/** The weight of the states under u = −F·x. */
export function closedWeight(
  { Q, R, N }: RegulatorProblem,
  F: Matrix<number>,
  context: Context,
): Matrix<number> {
  const weight = Q.add(F.transpose().mul(R.mul(F), context));
  const cross = N?.mul(F, context);
  return cross ? weight.sub(cross.add(cross.transpose())) : weight;
}

/** As a correction of X, so that the errors of the Lyapunov solver fall with the residual. */
function costOfGain(
  problem: RegulatorProblem,
  { F, X }: Regulator,
  context: Context,
): Matrix<number> | undefined {
  const time = timeOf(problem);
  const adjoint = problem.A.sub(problem.B.mul(F, context)).transpose();
  if (!looksStable({ A: adjoint.withTimebase({ time }) }, context)) return undefined;
  const half = adjoint.mul(X, context);
  const growth =
    time === 'discrete'
      ? half.mul(adjoint.transpose(), context).sub(X)
      : half.add(half.transpose());
  const residual = growth.add(closedWeight(problem, F, context));
  const symmetric = residual.add(residual.transpose()).scale(1 / 2);
  return unlessRefused(['singular', 'no-convergence'], () =>
    X.add(solveLyapunov(adjoint, symmetric, { time }, context)),
  );
}

function bestGain(
  problem: RegulatorProblem,
  X: Matrix<number>,
  context: Context,
): Matrix<number> | null {
  const { A, B, R, N = B.scale(0) } = problem;
  const coupling = B.transpose().mul(X, context);
  const [left, right] = isDiscrete(problem)
    ? [R.add(coupling.mul(B, context)), coupling.mul(A, context)]
    : [R, coupling];
  return solveLinear(left, right.add(N.transpose()), context);
}

/** The largest relative change in the gain of one input. */
function changeOf(before: Matrix<number>, after: Matrix<number>): number {
  const change = after.sub(before);
  const normOf = (M: Matrix<number>, row: number): number => frobeniusNorm(M.selectRows([row]));
  return maximum(
    range(after.rows).map((i) => normOf(change, i) / (normOf(after, i) || 1)),
    0,
  );
}
