import { excessOf, withoutTolerance } from '@polymat/loops';
import {
  cholesky,
  closeLoop,
  eigenvalues,
  gainModel,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { timeOf } from '../problem/hidden-modes.js';
import { controlPath, dualBlocks, identity, inverted, zeros, type Blocks } from './blocks.js';
import { gram, ifSolvable, inputWeight, outputRiccati, symmetric } from './squares.js';

/**
 * The central controller u = K·y that keeps the H∞ norm below `level`, for a regular plant with
 * D22 taken as 0; `undefined` if there is none. At the level ∞ it is the H₂ optimal one.
 *
 * A square is completed for the control, and then one for the estimation (Green and Limebeer 1995,
 * chapter 8 and appendix B). The formulas hold for any D11, and in both times.
 */
export function centralController(
  P: Blocks,
  level: number,
  context: Context,
): Model<number> | undefined {
  return ifSolvable(() => {
    const estimation = withSquareControl(P, level, context);
    const square = estimation && withSquareControl(dualBlocks(estimation), level, context);
    return square && cancellingController(dualBlocks(square), context);
  });
}

/**
 * A plant with the same admissible controllers, whose P₁₂ has a stable inverse. Its signals r and s
 * have ‖z‖² − γ²·‖w‖² = ‖r‖² − γ²·‖s‖², with r = V·(u + F2·x) + L·(w + F1·x) and s = U·(w + F1·x).
 */
function withSquareControl(P: Blocks, level: number, context: Context): Blocks | undefined {
  const { A, B1, B2, C1, C2, D11, D12, D21, D22 } = P;
  const w = B1.columns;
  const costs = { A, B: B1.beside(B2), C: C1, D: D11.beside(D12) };
  const { X, F } = saddlePoint(P, costs, level, context);
  const [F1, F2] = [F.sliceRows(0, w), F.sliceRows(w)];

  const weight = inputWeight(costs, X);
  const [top, bottom] = [weight.sliceRows(0, w), weight.sliceRows(w)];
  const exacting = withoutTolerance(context, 0);
  const V = cholesky(bottom.sliceColumns(w), exacting);
  const inverseV = inverted(V, context);
  const L = inverseV.transpose().mul(bottom.sliceColumns(0, w));
  const unavoidable = top.sliceColumns(0, w).sub(gram(L));
  const U = cholesky(symmetric(identity(w).sub(unavoidable.scale(level ** -2))), exacting);

  // X ≥ 0 just if the control is stabilizing without w, which needs no threshold.
  const undisturbed = A.sub(B2.mul(F2.add(inverseV.mul(L).mul(F1))));
  if (!isStableMatrix(undisturbed.withTimebase(A.timebase), context)) return undefined;

  const inverseU = inverted(U, context);
  return {
    A: A.sub(B1.mul(F1)).withTimebase(A.timebase),
    B1: B1.mul(inverseU),
    B2,
    C1: V.mul(F2),
    C2: C2.sub(D21.mul(F1)),
    D11: L.mul(inverseU),
    D12: V,
    D21: D21.mul(inverseU),
    D22,
  };
}

/** The worst w and the best u are −F·x, for the cost ‖z‖² − γ²·‖w‖². */
function saddlePoint(
  P: Blocks,
  costs: Model<number>,
  level: number,
  context: Context,
): Record<'X' | 'F', Matrix<number>> {
  const w = P.B1.columns;
  if (level === Infinity) {
    const { X, F } = outputRiccati(controlPath(P), gram(P.D12), context);
    return { X, F: zeros(w, X.rows).above(F) };
  }
  const R = gram(costs.D).map((entry, i, j) => (i === j && i < w ? entry - level ** 2 : entry));
  return outputRiccati(costs, R, context);
}

/** Where D12 and D21 are invertible, w = D21⁻¹·(y − C2·x), and u = −D12⁻¹·(C1·x + D11·w) makes z = 0. */
function cancellingController(P: Blocks, context: Context): Model<number> {
  const [toControl, toDisturbance] = [inverted(P.D12, context).neg(), inverted(P.D21, context)];
  const D = toControl.mul(P.D11).mul(toDisturbance);
  const feedback = toControl.mul(P.C1);
  const B = P.B1.mul(toDisturbance).add(P.B2.mul(D));
  const A = P.A.add(P.B2.mul(feedback)).sub(B.mul(P.C2));
  return { A: A.withTimebase(P.A.timebase), B, C: feedback.sub(D.mul(P.C2)), D };
}

/** A change of the feedthrough that is well within the 1% of a design, and far above rounding. */
const NUDGE = 2 ** -12;

/** The controller u = K·(y − D22·u), for a K that was designed without D22. */
export function aroundFeedthrough(
  K: Model<number>,
  { D22 }: Blocks,
  context: Context,
): Model<number> | undefined {
  if (D22.isZero()) return K;
  const around = (D: Matrix<number>): Model<number> | null =>
    closeLoop({ ...K, D }, gainModel(D22), withoutTolerance(context));
  // If I + D·D22 is singular, the best controller has an infinite gain, and one near it serves.
  return around(K.D) ?? around(K.D.scale(1 - NUDGE)) ?? undefined;
}

/** By the computed eigenvalues, for the steps of a search. A carries the time. */
export function isStableMatrix(A: Matrix<number>, context: Context): boolean {
  return eigenvalues(A, context).every((pole) => excessOf(pole, timeOf({ A })) < 0);
}
