import { divide, popov, range, type Context, type PolynomialMatrix } from '@polymat/poly-core';

/**
 * The T for which each row of Z − T·H has the least degree, in an exact field. That row is the
 * remainder modulo the Popov form of H.
 */
export function loweringMultiplier<T>(
  Z: PolynomialMatrix<T>,
  H: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const { P, U, pivots, rank } = popov(H, {}, context);
  const columns = pivots.map((pivot) => pivot - 1);
  const { Q } = divide(Z.selectColumns(columns), P.select(range(rank), columns), {}, context);
  return Q.mul(U.sliceRows(0, rank), context);
}
