import type { Context } from '../../base/runtime/context.js';
import { productOf } from '../fields/arithmetic.js';
import type { Field } from '../fields/field.js';
import { polynomialLcm } from './gcd.js';
import { Polynomial, polynomialRing } from './polynomial.js';
import type { RationalFunction } from './rational-function.js';

/**
 * The fractions over one monic denominator: in an exact field the least one, and in `R` and `C`
 * the product of the distinct ones.
 */
export function commonDenominator<T>(
  field: Field<T>,
  fractions: readonly RationalFunction<T>[],
  context?: Context,
): { numerators: Polynomial<T>[]; denominator: Polynomial<T> } {
  if (fractions.every((f) => f.isPolynomial())) {
    return { numerators: fractions.map((f) => f.numerator), denominator: Polynomial.one(field) };
  }
  const distinct: Polynomial<T>[] = [];
  const positions = fractions.map(({ denominator }) => {
    const known = distinct.findIndex((other) => other === denominator || other.equals(denominator));
    return known >= 0 ? known : distinct.push(denominator) - 1;
  });
  const ring = polynomialRing(field);
  const denominator = field.exact
    ? polynomialLcm(field, distinct, context)
    : productOf(ring, distinct);
  const cofactors = distinct.map((own, k) =>
    field.exact ? denominator.quotient(own) : productOf(ring, distinct.toSpliced(k, 1)),
  );
  const numerators = fractions.map(({ numerator }, k) => numerator.mul(cofactors[positions[k]]));
  return { numerators, denominator };
}
