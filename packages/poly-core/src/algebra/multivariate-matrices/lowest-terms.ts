import type { Fraction } from 'fraction.js';
import { remembered, tabulate } from '../../base/arrays/sequences.js';
import { integerGcd } from '../../base/integers/gcd.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { divisionByZero } from '../../base/runtime/error.js';
import { chooseEngine } from '../fields/engine.js';
import { overCommonDenominator, rational } from '../fields/rationals.js';
import { gcdWithCofactors } from '../multivariate/gcd.js';
import type { MultivariatePolynomial } from '../multivariate/multivariate-polynomial.js';
import type { MultivariatePoint } from '../multivariate/point.js';
import type { ParameterFraction } from '../parameters/parameters.js';
import { polynomialGcd } from '../polynomials/gcd.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { atLuckyPoint } from './lucky-point.js';

/**
 * Each numerator over the denominator, in lowest terms. Over `Q` a denominator has coprime integer
 * coefficients and a positive leading one; in the other exact fields it is monic. In `R` and `C` only
 * powers of single variables cancel.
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
  const normalize = remembered((below: MultivariatePolynomial<T>) => {
    const unit = normalizingFactor(below);
    return { unit, normal: below.scale(unit) };
  });
  const coprime = denominator.field.exact ? findCoprime(numerators, denominator, context) : [];
  return numerators.map((numerator, k) => {
    if (numerator.isZero()) return { numerator, denominator: one };
    poll(context, 'entries', k, numerators.length);
    const [above, below] = coprime[k]
      ? [numerator, denominator]
      : gcdWithCofactors(numerator, denominator, context).cofactors;
    if (below.isConstant()) return { numerator: above.quotient(below), denominator: one };
    const { unit, normal } = normalize(below);
    return { numerator: above.scale(unit), denominator: normal };
  });
}

function normalizingFactor<T>(p: MultivariatePolynomial<T>): T {
  const { field } = p;
  if (!field.exact) return field.one;
  return chooseEngine(field, { generic: inverseOfLeading<T>, rational: inverseOfContent })(p);
}

function inverseOfLeading<T>(p: MultivariatePolynomial<T>): T {
  return p.field.inv(p.leadingCoefficient);
}

/** Unlike a monic denominator, this one leaves integers as they are, with no gcd for each of them. */
function inverseOfContent({ terms }: MultivariatePolynomial<Fraction>): Fraction {
  const { numerators, denominator } = overCommonDenominator(terms.map((term) => term.coefficient));
  const content = numerators.reduce((gcd, n) => (gcd === 1n ? gcd : integerGcd(gcd, n)), 0n);
  return rational(denominator, numerators[0] < 0n ? -content : content);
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
