import type { Context } from '../../base/runtime/context.js';
import type { Field } from '../fields/field.js';
import { fromUnivariate, toUnivariate } from '../multivariate/univariate.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { RationalFunction } from '../polynomials/rational-function.js';
import { clearParameters, restoreParameters, type Parametric } from './fraction-free.js';
import { isFieldWithParameters, type ParameterFraction } from './parameters.js';

/**
 * A rational function as a quotient of polynomials in the indeterminate, which is variable 0, and
 * the parameters of its field. Their coefficients lie in the field without its parameters.
 */
export function toQuotient<T>(
  f: RationalFunction<T>,
  context: Context = {},
): ParameterFraction<unknown> {
  const field: Field<unknown> = f.field;
  const parts: Polynomial<unknown>[] = [f.numerator, f.denominator];
  const [numerator, denominator] = isFieldWithParameters(field)
    ? clearParameters(field, parts as Parametric<unknown>[], context).numerators
    : parts.map((p) => fromUnivariate(p, 1, 0));
  return { numerator, denominator };
}

/** Undoes `toQuotient`, for a quotient in lowest terms. */
export function fromQuotient<T>(
  field: Field<T>,
  { numerator, denominator }: ParameterFraction<unknown>,
): RationalFunction<T> {
  const untyped: Field<unknown> = field;
  const [above, below] = [numerator, denominator].map((p) =>
    isFieldWithParameters(untyped)
      ? restoreParameters(untyped, p, denominator)
      : toUnivariate(p, 0),
  ) as Polynomial<T>[];
  return RationalFunction.ofCoprime(above, below);
}
