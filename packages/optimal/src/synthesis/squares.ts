import { isDiscrete, unlessRefused, withoutTolerance } from '@polymat/loops';
import {
  cholesky,
  lyapunovFactor,
  riccati,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { timeOf } from '../problem/hidden-modes.js';
import { inverted } from './blocks.js';

/** Along every stable motion from rest, ‖y‖² is the energy of root·(u + F·x). */
export interface CompletedSquare {
  readonly X: Matrix<number>;
  readonly F: Matrix<number>;
  /** Upper triangular, with rootᵀ·root = `inputWeight`. */
  readonly root: Matrix<number>;
}

/**
 * The least energy of the output of a model. Refuses as `riccati` does. Bᵀ·X may cancel, so the gain
 * gets one Newton step on a square root X = Lᵀ·L of its cost, in which only L·B does.
 */
export function completeSquare(model: Model<number>, context: Context): CompletedSquare {
  const { A, B, C, D } = model;
  const exacting = withoutTolerance(context, 0);
  const { F } = outputRiccati(model, gram(D), context);
  const [closed, output] = [A.sub(B.mul(F)), C.sub(D.mul(F))];
  const L = lyapunovFactor(
    closed.transpose(),
    output.transpose(),
    { time: timeOf(model) },
    exacting,
  );
  const LB = L.mul(B);
  const discrete = isDiscrete(model);
  const root = cholesky(gram(discrete ? D.above(LB) : D), exacting);
  const coupling = D.transpose()
    .mul(C)
    .add(LB.transpose().mul(discrete ? L.mul(A) : L));
  const inverse = inverted(root, context);
  return { X: gram(L), F: inverse.mul(inverse.transpose().mul(coupling)), root };
}

/** The Riccati equation of the cost ‖C·x + D·u‖², with R in the place of Dᵀ·D. */
export function outputRiccati(
  model: Model<number>,
  R: Matrix<number>,
  context: Context,
): Pick<CompletedSquare, 'X' | 'F'> {
  const { A, B, C, D } = model;
  if (A.rows === 0) return { X: A, F: B.transpose() };
  const problem = { A, B, Q: gram(C), R, N: C.transpose().mul(D) };
  return riccati(problem, { time: timeOf(model) }, withoutTolerance(context));
}

/** Dᵀ·D, and in discrete time Dᵀ·D + Bᵀ·X·B. */
export function inputWeight(model: Model<number>, X: Matrix<number>): Matrix<number> {
  const { B, D } = model;
  return isDiscrete(model) ? symmetric(gram(D).add(B.transpose().mul(X).mul(B))) : gram(D);
}

/** Mᵀ·M */
export function gram(M: Matrix<number>): Matrix<number> {
  return symmetric(M.transpose().mul(M));
}

export function symmetric(M: Matrix<number>): Matrix<number> {
  return M.map((entry, i, j) => (entry + M.get(j, i)) / 2);
}

/** The result of a step, or `undefined` if one of its equations has no solution in doubles. */
export function ifSolvable<Result>(step: () => Result): Result | undefined {
  return unlessRefused(['no-solution', 'singular', 'assumption', 'no-convergence'], step);
}
