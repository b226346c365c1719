import {
  checkProduct,
  checkUnimodular,
  PolynomialMatrix,
  type Check,
  type Context,
} from '@polymat/poly-core';
import type { Reduction } from './kase-mutoh.js';

export function checkReduction<T>(
  A: PolynomialMatrix<T>,
  { U, R }: Reduction<T>,
  context: Context,
): Check[] {
  const below = PolynomialMatrix.zeros(A.field, A.rows - A.columns, A.columns);
  return [
    checkProduct('U*A = [R; 0]', [U, A], R.above(below), context),
    checkUnimodular('U is unimodular', U, context),
  ];
}
