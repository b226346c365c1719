import {
  isFloatField,
  kernel,
  polynomialGcd,
  PolynomialMatrix,
  range,
  reduce,
  type Context,
} from '@polymat/poly-core';
import { rightQuotientByReduced } from './cofactor.js';
import type { RowDivisor } from './sylvester.js';

/**
 * F = M·R, where M is a minimal basis of the column space of F: the null space of its left null
 * space. M has full rank at every point, so R is a greatest common divisor.
 */
export function divisorByMinimalBases<T>(F: PolynomialMatrix<T>, context: Context): RowDivisor<T> {
  const { field } = F;
  if (field.exact && F.rows === 2 && F.columns === 1 && !F.isZero()) {
    const divisor = polynomialGcd(F.get(0, 0), F.get(1, 0), context);
    return { R: PolynomialMatrix.diagonal(field, [divisor]), indices: [F.degree - divisor.degree] };
  }
  const { N, indices, rank } = kernel(F, { side: 'left' }, context);
  const M = kernel(N, { side: 'right' }, context).N;
  const R = rightQuotientByReduced(F.transpose(), M.transpose(), context).transpose();
  return { R: isFloatField(field) ? reduce(R, {}, context).R.selectRows(range(rank)) : R, indices };
}
