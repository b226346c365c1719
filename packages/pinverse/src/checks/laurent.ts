import {
  check,
  checkResidual,
  coefficientNorm,
  isFloatField,
  Polynomial,
  PolynomialMatrix,
  type AnyMatrix,
  type Check,
  type Context,
} from '@polymat/poly-core';
import { inverse } from '../inverse/inverse.js';
import type { LaurentResult } from '../inverse/laurent.js';
import { checkInverse } from './inverses.js';

/** Certifies an inverse N/d, and then that d times the series has the highest terms of N. */
export function checkLaurent<T>(
  A: AnyMatrix<T>,
  { leadingPower, coefficients, recurrence }: LaurentResult<T>,
  context: Context,
): Check[] {
  const { field } = A;
  const found = inverse(A, {}, context);
  const { inverse: X, denominator } = found;
  const series = PolynomialMatrix.fromCoefficients(coefficients.toReversed());
  const places = coefficients.length - 1 - leadingPower;
  const below = (i: number, j: number): Polynomial<T> => X.get(i, j).denominator;
  const products = series.map((entry, i, j) => entry.mul(below(i, j)));
  const errors = products.map((product, i, j) =>
    product.sub(X.get(i, j).numerator.shift(places)).shift(-below(i, j).degree),
  );
  const claimed = new Polynomial(field, [
    ...recurrence.map((c) => field.neg(c)).reverse(),
    field.one,
  ]);
  const [expected, difference] = [denominator.monic(), claimed.sub(denominator.monic())].map((p) =>
    PolynomialMatrix.diagonal(field, [p]),
  );
  const vanishes = (
    name: string,
    error: PolynomialMatrix<T>,
    factors: PolynomialMatrix<T>[],
  ): Check => {
    if (!isFloatField(field)) return check(name, error.isZero());
    const scale = factors.reduce((size, factor) => size * coefficientNorm(field, factor), 1);
    return checkResidual(name, error.isZero() ? 0 : coefficientNorm(field, error) / scale, context);
  };
  return [
    ...checkInverse(A, found, context),
    check('leadingPower is the degree of the inverse', A.rows === 0 || leadingPower === X.degree),
    vanishes('the coefficients expand the inverse', errors, [series, expected]),
    vanishes('the recurrence is that of its denominator', difference, [expected]),
  ];
}
