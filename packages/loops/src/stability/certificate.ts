import {
  cholesky,
  hermitianEigenvectors,
  Matrix,
  nearestPowerOfTwo,
  R,
  solveLyapunov,
  type Context,
  type Time,
} from '@polymat/poly-core';
import { unlessRefused } from '../models/refusal.js';
import { withoutTolerance } from '../models/scaling.js';
import {
  addBalls,
  ballInUnits,
  isNegativeDefinite,
  multiplyBalls,
  pointBall,
  scaleBall,
  transposeBall,
  type Ball,
} from './ball.js';

type Certified = 'stable' | 'unstable' | undefined;

/** The first change of units gains nearly all. The second starts from solutions that have digits. */
const MOST_RESCALINGS = 2;

/**
 * What is proved of every matrix in a ball: it is `stable`; or it is `unstable`, with an eigenvalue
 * beyond the boundary and none on it; or nothing.
 *
 * By the inertia theorem (Ostrowski and Schneider 1962): if AᵀX + XA, or AᵀXA − X, is negative
 * definite for a symmetric X, no eigenvalue is on the boundary, and A is stable just if X is positive
 * semidefinite. X is only a guess in doubles; both conditions are tested in ball arithmetic.
 */
export function certify(A: Ball, time: Time, context: Context): Certified {
  if (A.centre.rows === 0) return 'stable';
  let ball = A;
  for (let round = 0; ; round++) {
    const X = gramianOf(ball.centre.transpose(), time, context);
    const verdict = X && certifyWith(ball, X, time, context);
    const dual = X && !verdict && round < MOST_RESCALINGS && gramianOf(ball.centre, time, context);
    if (!dual) return verdict;
    // Units that give both solutions one diagonal make the product of their traces least, and with it
    // the terms that have to cancel.
    const ratios = X.diagonal().map((x, k) => Math.abs(dual.get(k, k) / x));
    if (!ratios.every((ratio) => ratio > 0 && ratio < Infinity)) return undefined;
    ball = ballInUnits(
      ball,
      ratios.map((ratio) => nearestPowerOfTwo(ratio ** (1 / 4))),
    );
  }
}

/** The solution of the Lyapunov equation with the identity as its constant term. */
function gramianOf(A: Matrix<number>, time: Time, context: Context): Matrix<number> | undefined {
  return unlessRefused(['singular', 'no-convergence'], () =>
    solveLyapunov(A, Matrix.identity(R, A.rows), { time }, withoutTolerance(context, 0)),
  );
}

function certifyWith(A: Ball, guess: Matrix<number>, time: Time, context: Context): Certified {
  const X = guess.map((x, i, j) => (i <= j ? x : guess.get(j, i)));

  // Rᵀ·R is semidefinite whatever the errors of R.
  const factor = unlessRefused('assumption', () => cholesky(X, context));
  if (factor) {
    const square = multiplyBalls(pointBall(factor.transpose()), pointBall(factor), context);
    return decreases(A, square, time, context) ? 'stable' : undefined;
  }
  if (!decreases(A, pointBall(X), time, context)) return undefined;
  const lowest = pointBall(hermitianEigenvectors(X, context).V.sliceColumns(0, 1));
  return isNegativeDefinite(congruence(pointBall(X), lowest, context)) ? 'unstable' : undefined;
}

/**
 * Whether it is proved that an eigenvalue lies beyond the boundary, given a guess of how far. A
 * boundary that is moved part of that way misses the integrators, and the mirror images of poles.
 */
export function certifyBeyond(A: Ball, time: Time, excess: number, context: Context): boolean {
  if (!(excess > 0)) return false;
  const step = excess * Math.SQRT1_2;
  const moved =
    time === 'discrete'
      ? scaleBall(A, 1 / (1 + step))
      : addBalls(A, pointBall(Matrix.identity(R, A.centre.rows).scale(step)), -1);
  return certify(moved, time, context) === 'unstable';
}

/** Whether xᵀ·X·x falls along every motion. */
function decreases(A: Ball, X: Ball, time: Time, context: Context): boolean {
  if (time === 'discrete') return isNegativeDefinite(addBalls(congruence(X, A, context), X, -1));
  const half = multiplyBalls(X, A, context);
  return isNegativeDefinite(addBalls(half, transposeBall(half)));
}

/** Tᵀ·X·T */
function congruence(X: Ball, T: Ball, context: Context): Ball {
  return multiplyBalls(transposeBall(T), multiplyBalls(X, T, context), context);
}
