import {
  byArithmetic,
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
  return byArithmetic(F.field, { exact: exactDivisor, floating: roundedDivisor })(F, context);
}

function exactDivisor<T>(F: PolynomialMatrix<T>, context: Context): RowDivisor<T> {
  if (F.rows !== 2 || F.columns !== 1 || F.isZero()) return quotientByMinimalBasis(F, context);
  const divisor = polynomialGcd(F.get(0, 0), F.get(1, 0), context);
  return { R: PolynomialMatrix.diagonal(F.field, [divisor]), indices: [F.degree - divisor.degree] };
}

/** No Popov form follows in floating point, so the divisor is made row reduced here. */
function roundedDivisor<T>(F: PolynomialMatrix<T>, context: Context): RowDivisor<T> {
  const { R, indices, rank } = quotientByMinimalBasis(F, context);
  return { R: reduce(R, {}, context).R.selectRows(range(rank)), indices };
}

function quotientByMinimalBasis<T>(
  F: PolynomialMatrix<T>,
  context: Context,
): RowDivisor<T> & { rank: number } {
  const { N, indices, rank } = kernel(F, { side: 'left' }, context);
  const M = kernel(N, { side: 'right' }, context).N;
  const R = rightQuotientByReduced(F.transpose(), M.transpose(), context).transpose();
  return { R, indices, rank };
}
