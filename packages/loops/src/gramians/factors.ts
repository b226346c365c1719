import {
  decideRank,
  frobeniusNorm,
  lyapunovFactor,
  range,
  sum,
  svd,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { withoutTolerance } from '../models/scaling.js';

/** The Gramians are Rcᵀ·Rc and Roᵀ·Ro. A factor may have more rows than there are states. */
export interface GramianFactors {
  readonly Rc: Matrix<number>;
  readonly Ro: Matrix<number>;
}

/** By Hammarling's method. For a stable model in Schur form no further iteration is needed. */
export function gramianFactors({ A, B, C }: Model<number>, context: Context): GramianFactors {
  const exacting = withoutTolerance(context);
  return {
    Rc: lyapunovFactor(A, B, {}, exacting),
    Ro: lyapunovFactor(A.transpose(), C.transpose(), {}, exacting),
  };
}

/** The balanced states are L·x, and x = T·x̃. Both reach as far as the values are not rounding noise. */
export interface Balancing {
  /** All the Hankel singular values, descending. */
  readonly values: number[];
  readonly L: Matrix<number>;
  readonly T: Matrix<number>;
}

/** The square-root method (Tombs and Postlethwaite 1987): Ro·Rcᵀ = U·Σ·Vᵀ gives both projections. */
export function balancingOf({ Rc, Ro }: GramianFactors, context: Context): Balancing {
  const size = Rc.columns;
  const { U, singularValues, V } = svd(Ro.mul(Rc.transpose(), context), {}, context);
  const values = singularValues.slice(0, size);
  // The product is a sum of one term for each state, and has their rounding errors.
  const length = (M: Matrix<number>, k: number): number => frobeniusNorm(M.selectColumns([k]));
  const norm = sum(range(size).map((k) => length(Rc, k) * length(Ro, k)));
  const question = { subject: 'the product of the Gramians', size, norm };
  const rank = decideRank(values, question, { tolerance: Math.sqrt(size) * Number.EPSILON });
  const scaled = (M: Matrix<number>): Matrix<number> =>
    M.sliceColumns(0, rank).map((entry, _, k) => entry / Math.sqrt(values[k]));
  return {
    values,
    L: scaled(U).transpose().mul(Ro, context),
    T: Rc.transpose().mul(scaled(V), context),
  };
}
