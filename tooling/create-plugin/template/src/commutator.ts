import {
  requireShape,
  requireSquare,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';

export interface CommutatorResult<T> {
  readonly K: PolynomialMatrix<T>;
}

/** K = A·B − B·A, for square matrices of one size over any field. */
export function commutator<T>(
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context = {},
): CommutatorResult<T> {
  requireSquare('A', A);
  requireShape('B', B, A);
  return { K: A.mul(B, context).sub(B.mul(A, context)) };
}
