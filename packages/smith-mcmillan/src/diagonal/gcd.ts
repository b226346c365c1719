import { polynomialGcd, type Context, type Polynomial } from '@polymat/poly-core';

/** The gcd of a monic polynomial and a list. */
export function commonFactor<T>(
  first: Polynomial<T>,
  others: readonly Polynomial<T>[],
  context: Context,
): Polynomial<T> {
  return others.reduce(
    (common, other) => (common.isOne() ? common : polynomialGcd(common, other, context)),
    first,
  );
}
