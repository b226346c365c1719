import { checkJudgedStateFeedback, checkMisfits, isDiscrete, sampled } from '@polymat/loops';
import {
  checkResidual,
  frobeniusNorm,
  type Check,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { covarianceOf } from '../lqg/cost.js';
import type { Pair } from '../problem/hidden-modes.js';
import { closedWeight } from '../quadratic/kleinman.js';
import type { ProvedPoles } from '../quadratic/lqr.js';
import type { Regulator, RegulatorProblem } from '../quadratic/regulator.js';
import { checkClosedPoles, closedMatrix, gainLoop } from './closed-poles.js';

/** What the three claims are called, for a regulator or for its dual. */
export interface RegulatorClaims {
  readonly matrix: string;
  readonly cost: string;
  readonly gain: string;
}

/** A gain is optimal if it stabilizes, X is its cost, and it is the best gain for that X (Bellman). */
export function checkRegulator<T>(
  pair: Pair<T>,
  problem: Required<RegulatorProblem>,
  result: Regulator & ProvedPoles,
  claims: RegulatorClaims,
  context: Context,
): Check[] {
  const loop = gainLoop(pair, result.F);
  const verdict = checkJudgedStateFeedback(pair, result, {}, context);
  if (!verdict.holds) return [verdict];
  return [
    checkCost(claims.cost, problem, loop, result.X, context),
    checkResidual(claims.gain, gainResidual(problem, result, context), context),
    checkClosedPoles(loop, result.poles, claims.matrix, context),
    verdict,
  ];
}

/** The cost of a gain solves a Lyapunov equation. One that cancels is measured beside Q. */
function checkCost(
  name: string,
  problem: RegulatorProblem,
  loop: Model<number>,
  X: Matrix<number>,
  context: Context,
): Check {
  const costOf = ([one]: readonly Model<number>[]): Matrix<number> => {
    const A = closedMatrix(one, context).transpose().withTimebase(one.A.timebase);
    return covarianceOf({ A, noise: closedWeight(problem, one.C, context) }, context);
  };
  const rate = isDiscrete(loop) ? 1 : frobeniusNorm(closedMatrix(loop, context));
  const size = frobeniusNorm(X) + frobeniusNorm(problem.Q) / rate;
  return checkMisfits(name, sampled([loop], costOf, context), (cost) => [
    shareOf(frobeniusNorm(cost.sub(X)), size),
  ]);
}

/** |part/whole|, which stays finite beside a whole of 0. */
export function shareOf(part: number, whole: number): number {
  return part && Math.abs(part) / Math.max(Math.abs(whole), Number.EPSILON * Math.abs(part));
}

/** Of R·F = Bᵀ·X + Nᵀ, or of R·F = Bᵀ·X·(A − B·F) + Nᵀ, beside the moduli of the terms. */
function gainResidual(
  problem: Required<RegulatorProblem>,
  { F, X }: Regulator,
  context: Context,
): number {
  const sumOfTerms = (of: (M: Matrix<number>) => Matrix<number>, sign: number): number => {
    const [A, B, R, N, gain] = [problem.A, problem.B, problem.R, problem.N, F].map(of);
    const coupling = B.transpose().mul(of(X), context);
    const future = isDiscrete(problem)
      ? coupling.mul(A.add(B.mul(gain, context).scale(sign)), context)
      : coupling;
    return frobeniusNorm(future.add(N.transpose()).add(R.mul(gain).scale(sign)));
  };
  const residual = sumOfTerms((M) => M, -1);
  return residual && residual / sumOfTerms((M) => M.map((entry) => Math.abs(entry)), 1);
}
