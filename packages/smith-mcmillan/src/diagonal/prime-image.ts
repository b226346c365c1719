import {
  hasCapability,
  PolymatError,
  probe,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/** Checks count their primes from 0, so they never meet this one. */
const OWN_PRIME = -1;

/** N modulo a large prime, where that is cheaper to work with: for numbers with rational parts. */
export function primeImage<T>(
  N: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<unknown> | undefined {
  if (!hasCapability(N.field, 'rational')) return undefined;
  const at = probe(N.field, context, OWN_PRIME);
  try {
    return N.convert(at.field, (a) => at.constant(a));
  } catch (error) {
    const dividesDenominator = error instanceof PolymatError && error.code === 'bad-input';
    if (dividesDenominator) return undefined;
    throw error;
  }
}
