import { Polynomial } from '../polynomials/polynomial.js';
import { MultivariatePolynomial } from './multivariate-polynomial.js';
import { termsOf } from './terms.js';

/** The polynomial in variable v whose terms have these values, by default their coefficients. */
export function toUnivariate<T>(
  p: MultivariatePolynomial<T>,
  v: number,
  values: readonly T[] = p.terms.map(({ coefficient }) => coefficient),
): Polynomial<T> {
  const { field } = p;
  const coefficients: T[] = [];
  p.terms.forEach(({ exponents }, k) => {
    while (coefficients.length <= exponents[v]) coefficients.push(field.zero);
    coefficients[exponents[v]] = field.add(coefficients[exponents[v]], values[k]);
  });
  return new Polynomial(field, coefficients);
}

/** p as a polynomial in variable v of several. */
export function fromUnivariate<T>(
  p: Polynomial<T>,
  variableCount: number,
  v: number,
): MultivariatePolynomial<T> {
  const source = variableCount === 1 ? p : termsOf(p, variableCount, v);
  return new MultivariatePolynomial(p.field, variableCount, source);
}
