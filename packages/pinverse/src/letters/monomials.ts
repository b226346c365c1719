import { MultivariatePolynomial, tabulate } from '@polymat/poly-core';
import type { Quotient, Terms } from './alphabet.js';

/** The quotient without the powers of single letters that its parts share. */
export function withoutCommonMonomial(above: Terms, below: Terms): Quotient {
  if (above.isZero()) return { numerator: above, denominator: below.pow(0) };
  const terms = [...above.terms, ...below.terms];
  const shared = tabulate(above.variableCount, (v) =>
    terms.reduce((least, { exponents }) => Math.min(least, exponents[v]), Infinity),
  );
  const divisor = MultivariatePolynomial.monomial(above.field, shared, below.leadingCoefficient);
  return { numerator: above.quotient(divisor), denominator: below.quotient(divisor) };
}
