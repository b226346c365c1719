import {
  fromDecimal,
  fromRational,
  hasCapability,
  Matrix,
  solveLinear,
  type Context,
  type Field,
  type Fraction,
  type Model,
} from '@polymat/poly-core';
import { isDiscrete, withoutTolerance } from './scaling.js';

/** The gain at s = 0, or at z = 1; `null` if the inputs drive a mode there. */
export function gainAtRest<T>(model: Model<T>, context: Context): Matrix<T> | null {
  const { B, C, D } = model;
  const X = solveLinear(pencilAtRest(model), B, withoutTolerance(context, 0));
  return X && C.mul(X, context).add(D);
}

/** sE − A at s = 0, or zE − A at z = 1. */
export function pencilAtRest<T>({ A, E }: Model<T>): Matrix<T> {
  return isDiscrete({ A }) ? (E ?? Matrix.identity(A.field, A.rows)).sub(A) : A.neg();
}

/** A real matrix in a real field. Between two exact fields it must be rational, or in that field already. */
export function inField<T>(M: Matrix<unknown>, field: Field<T>): Matrix<T> {
  if (!M.field.exact) return M.convert(field, (a) => fromDecimal(field, a as number));
  if (!hasCapability(M.field, 'rational')) return M as Matrix<T>;
  return M.convert(field, (a) => fromRational(field, a as Fraction));
}
