import type { ParameterFraction } from '../fields/parameters.js';
import { gcdWithCofactors } from '../multivariate/gcd.js';
import type { MultivariatePolynomial } from '../multivariate/multivariate-polynomial.js';
import { polynomialGcd } from '../polynomials/gcd.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { poll, type Context } from '../runtime/context.js';
import { divisionByZero } from '../runtime/error.js';
import { tabulate } from '../runtime/sequences.js';
import { atLuckyPoint } from './lucky-point.js';
import type { MultivariatePoint } from './point.js';

/**
 * Each numerator over the denominator, in lowest terms. The constant factor of a denominator is
 * left as it comes. In `R` and `C` only powers of single variables cancel.
 */
export function lowestTerms<T>(
  numerators: readonly MultivariatePolynomial<T>[],
  denominator: MultivariatePolynomial<T>,
  context: Context = {},
): ParameterFraction<T>[] {
  if (denominator.isZero()) throw divisionByZero();
  const one = denominator.pow(0);
  if (denominator.isConstant()) {
    return numerators.map((p) => ({ numerator: p.quotient(denominator), denominator: one }));
  }
  const coprime = denominator.field.exact ? findCoprime(numerators, denominator, context) : [];
  return numerators.map((numerator, k) => {
    if (numerator.isZero()) return { numerator, denominator: one };
    if (coprime[k]) return { numerator, denominator };
    poll(context, 'entries', k, numerators.length);
    const [above, below] = gcdWithCofactors(numerator, denominator, context).cofactors;
    if (below.isConstant()) return { numerator: above.quotient(below), denominator: one };
    return { numerator: above, denominator: below };
  });
}

/**
 * Which numerators one point proves coprime to the denominator. On a line along which the
 * denominator keeps its degree in a variable, so does every factor of it.
 */
function findCoprime<T>(
  numerators: readonly MultivariatePolynomial<T>[],
  denominator: MultivariatePolynomial<T>,
  context: Context,
): boolean[] {
  const { degrees } = denominator;
  return atLuckyPoint(
    denominator,
    (at) => {
      const below = imagesOnLines(denominator, at);
      if (below.some((image, v) => image.degree < degrees[v])) return undefined;
      return numerators.map((numerator, k) => {
        poll(context, 'entries', k, numerators.length);
        return imagesOnLines(numerator, at).every(
          (image, v) => polynomialGcd(image, below[v], context).degree === 0,
        );
      });
    },
    context,
  );
}

/** For each variable, the image of p where that coordinate of the point is multiplied by s. */
function imagesOnLines<T>(
  p: MultivariatePolynomial<T>,
  at: MultivariatePoint<T>,
): Polynomial<unknown>[] {
  const { field } = at;
  const lists = p.degrees.map((degree) => tabulate(degree + 1, () => field.zero));
  for (const term of p.terms) {
    const value = at.term(term);
    for (let v = 0; v < lists.length; v++) {
      lists[v][term.exponents[v]] = field.add(lists[v][term.exponents[v]], value);
    }
  }
  return lists.map((coefficients) => new Polynomial(field, coefficients));
}
