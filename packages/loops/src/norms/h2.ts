import {
  frobeniusNorm,
  lyapunovFactor,
  solveLyapunov,
  sumOf,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { isDiscrete, withoutTolerance } from '../models/scaling.js';

/** Feedthrough passes white noise on, which has a finite power only in discrete time. */
export function hasFiniteH2<T>(model: Model<T>): boolean {
  return isDiscrete(model) || model.D.isZero();
}

/** tr(C·P·Cᵀ + D·Dᵀ) for the controllability Gramian P of a stable model, in an exact field. */
export function exactH2Squared<T>({ A, B, C, D }: Model<T>, context: Context): T {
  const P = solveLyapunov(A, B.mul(B.transpose(), context), {}, context);
  const inner = (M: Matrix<T>, N: Matrix<T>): T[] =>
    M.entries.map((entry, k) => A.field.mul(entry, N.entries[k]));
  return sumOf(A.field, [...inner(C.mul(P, context), C), ...inner(D, D)]);
}

/** The H₂ norm of a stable model in doubles. With P = Rᵀ·R it is that of [R·Cᵀ; Dᵀ], a sum of squares. */
export function h2OfModel({ A, B, C, D }: Model<number>, context: Context = {}): number {
  const factor = lyapunovFactor(A, B, {}, withoutTolerance(context, 0));
  return Math.hypot(frobeniusNorm(factor.mul(C.transpose(), context)), frobeniusNorm(D));
}
