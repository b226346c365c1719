import { withoutTolerance } from '@polymat/loops';
import {
  closeLoop,
  solveLyapunov,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { timeOf } from '../problem/hidden-modes.js';
import { innerProduct } from './by-riccati.js';
import type { LqgProblem } from './problem.js';

/** The loop of a strictly proper controller, with the noise that drives its states and their weight. */
export interface NoisyLoop {
  readonly A: Matrix<number>;
  readonly noise: Matrix<number>;
  readonly weight: Matrix<number>;
}

export function noisyLoop(problem: LqgProblem, K: Model<number>, context: Context): NoisyLoop {
  const { plant, Q, R, W, V } = problem;
  const { A } = closeLoop(plant, K, withoutTolerance(context, 0)) as Model<number>;
  return {
    A: A.withTimebase(plant.A.timebase),
    noise: W.directSum(K.B.mul(V).mul(K.B.transpose(), context)),
    weight: Q.directSum(K.C.transpose().mul(R).mul(K.C, context)),
  };
}

/** The stationary covariance of the states of a stable loop. */
export function covarianceOf(loop: Omit<NoisyLoop, 'weight'>, context: Context): Matrix<number> {
  return solveLyapunov(loop.A, loop.noise, { time: timeOf(loop) }, withoutTolerance(context, 0));
}

/** The mean of xᵀ·Q·x + uᵀ·R·u under any strictly proper controller that stabilizes. */
export function costOf(problem: LqgProblem, K: Model<number>, context: Context): number {
  const loop = noisyLoop(problem, K, context);
  return innerProduct(covarianceOf(loop, context), loop.weight);
}
