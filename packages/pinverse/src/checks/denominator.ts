import {
  check,
  exactValues,
  multivariateGcd,
  polynomialGcd,
  type Check,
  type Context,
  type Polynomial,
} from '@polymat/poly-core';
import type { InverseResult } from '../inverse/inverse.js';
import { Alphabet } from '../letters/alphabet.js';

const NAME = 'denominator is the least common one';

/** A common multiple is the least if its quotients have no common factor. */
export function checkDenominator(
  { inverse, denominator }: InverseResult<unknown>,
  context: Context,
): Check[] {
  const alphabet = Alphabet.of([inverse], context);
  if (!inverse.field.exact) {
    if (!alphabet.isPlain) return [];
    // The floating-point method cancels only powers of the indeterminate. Any other result was exact.
    const isShared = (p: Polynomial<unknown>): boolean =>
      p.isOne() || p.shift(denominator.degree - p.degree).equals(denominator);
    const own = inverse.entries.map((entry) => entry.denominator);
    const holds = own.every(isShared);
    const exact = exactValues({ inverse, denominator });
    return [check('denominator is a common one', holds || isLeast(exact, context))];
  }
  if (alphabet.isPlain) return [check(NAME, isLeast({ inverse, denominator }, context))];
  const multiple = alphabet.readPolynomial(denominator);
  const own = new Set(alphabet.readMatrix(inverse).entries.map((entry) => entry.denominator));
  const quotients = [...own].flatMap((p) => multiple.tryQuotient(p) ?? []);
  const common = quotients.reduce(
    (gcd, quotient) => multivariateGcd(gcd, quotient, context),
    multiple,
  );
  return [check(NAME, quotients.length === own.size && common.isConstant())];
}

function isLeast(
  { inverse, denominator }: Pick<InverseResult<unknown>, 'inverse' | 'denominator'>,
  context: Context,
): boolean {
  const own = new Set(inverse.entries.map((entry) => entry.denominator));
  const parts = [...own].map((p) => denominator.divide(p));
  const common = parts.reduce(
    (gcd, { quotient }) => polynomialGcd(gcd, quotient, context),
    denominator,
  );
  return common.isOne() && parts.every(({ remainder }) => remainder.isZero());
}
