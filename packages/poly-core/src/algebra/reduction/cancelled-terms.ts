import type { Context } from '../../base/runtime/context.js';
import { choosePrimitive } from '../fields/engine.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';

/**
 * M, which came from the product A·B, without the leading terms that are only rounding errors of
 * that product. An exact field has none.
 */
export function withoutCancelledTerms<T>(
  M: PolynomialMatrix<T>,
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const generic: typeof withoutCancelledTerms<T> = (exact) => exact;
  return choosePrimitive(M.field, 'withoutCancelledTerms', { generic })(M, A, B, context);
}
