import {
  check,
  checkWithinBound,
  isFloatField,
  maximum,
  Polynomial,
  PolynomialMatrix,
  R,
  type AnyMatrix,
  type Check,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { inverse } from '../inverse/inverse.js';
import { DEFAULT_COUNT, type LaurentOptions, type LaurentResult } from '../inverse/laurent.js';
import { checkInverse } from './inverses.js';

/** Certifies an inverse N/d, and then that d times the series has the highest terms of N. */
export function checkLaurent<T>(
  A: AnyMatrix<T>,
  { leadingPower, coefficients, recurrence }: LaurentResult<T>,
  { count = DEFAULT_COUNT }: LaurentOptions,
  context: Context,
): Check[] {
  const { field } = A;
  const found = inverse(A, {}, context);
  const { inverse: X, denominator } = found;
  const series = PolynomialMatrix.fromCoefficients(coefficients.toReversed());
  const places = coefficients.length - 1 - leadingPower;
  const expansions = X.entries.map(({ numerator, denominator: below }, k) => ({
    series: series.entries[k],
    below,
    error: series.entries[k].mul(below).sub(numerator.shift(places)).shift(-below.degree),
  }));
  const claimed = new Polynomial(field, [
    ...recurrence.map((c) => field.neg(c)).reverse(),
    field.one,
  ]);
  const expected = denominator.monic();
  const comparison = {
    series: expected,
    below: Polynomial.one(field),
    error: claimed.sub(expected),
  };
  const vanishes = (name: string, parts: readonly Expansion<T>[]): Check => {
    if (!isFloatField(field))
      return check(
        name,
        parts.every(({ error }) => error.isZero()),
      );
    const residual = maximum(
      parts.map((part) => relativeError(field, part)),
      0,
    );
    return checkWithinBound(name, residual, { size: expected.degree + 1 }, context);
  };
  return [
    ...checkInverse(A, found, context),
    check('leadingPower is the degree of the inverse', A.rows === 0 || leadingPower === X.degree),
    check('there are count coefficients', coefficients.length === count),
    vanishes('the coefficients expand the inverse', expansions),
    vanishes('the recurrence is that of its denominator', [comparison]),
  ];
}

/** The error in the highest terms of series·below, from the power deg below on. */
interface Expansion<T> {
  readonly series: Polynomial<T>;
  readonly below: Polynomial<T>;
  readonly error: Polynomial<T>;
}

/** Componentwise: each coefficient of the error, over the moduli of its terms and their underflow. */
function relativeError<T>(field: FloatField<T>, { series, below, error }: Expansion<T>): number {
  const moduli = (p: Polynomial<T>): Polynomial<number> => p.map(R, (a) => field.abs(a));
  const terms = moduli(series).mul(moduli(below)).shift(-below.degree);
  const underflow = (Number.MIN_VALUE / Number.EPSILON) * moduli(below).evaluate(1);
  const shares = moduli(error).coefficients.map((a, k) => a / (terms.coefficient(k) + underflow));
  return maximum(shares, 0);
}
