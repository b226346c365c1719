import { polynomialGcd, type Context, type Polynomial } from '@polymat/poly-core';

/** The gcd of a monic polynomial and a list. */
export function commonFactor<T>(
  first: Polynomial<T>,
  others: readonly Polynomial<T>[],
  context: Context,
): Polynomial<T> {
  return others.reduce((common, other) => {
    // Most entries are multiples of the gcd so far, and one division shows that.
    return common.divides(other) ? common : polynomialGcd(common, other, context);
  }, first);
}
