import { isFloatField, type FloatField } from '../fields/field.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { RationalMatrix, type AnyMatrix } from '../matrices/rational-matrix.js';
import type { Check } from '../plugins/contract.js';
import type { Context } from '../runtime/context.js';

/** A check of a plain fact, such as a degree or a shape. */
export function check(name: string, holds: boolean): Check {
  return { name, holds };
}

/** A check in `R` or `C`: the relative error is rounding, or noise that the tolerance discards. */
export function checkResidual(
  name: string,
  residual: number,
  { tolerance = 0 }: Context = {},
): Check {
  return { name, holds: residual <= Math.max(1e-7, 1e4 * tolerance), residual };
}

/**
 * Checks that the factors multiply to the product. In `R` and `C` the residual is the error of the
 * coefficients, relative to the norms of the factors.
 */
export function checkProduct<T>(
  name: string,
  factors: readonly AnyMatrix<T>[],
  product: AnyMatrix<T>,
  context: Context = {},
): Check {
  const cleared = factors.map((factor) => RationalMatrix.of(factor).clearDenominators(context));
  const wanted = RationalMatrix.of(product).clearDenominators(context);
  const left = cleared
    .map(({ N }) => N)
    .reduce((A, B) => A.mul(B, context))
    .scale(wanted.denominator);
  const right = cleared.reduce((N, { denominator }) => N.scale(denominator), wanted.N);

  const { field } = product;
  if (!isFloatField(field)) return check(name, left.equals(right));
  if (left.rows !== right.rows || left.columns !== right.columns) return check(name, false);
  const scale = cleared.reduce(
    (total, { N }) => total * coefficientNorm(field, N),
    Math.hypot(...wanted.denominator.coefficients.map((a) => field.abs(a))),
  );
  const error = coefficientNorm(field, left.sub(right));
  return checkResidual(
    name,
    error && error / Math.max(scale, coefficientNorm(field, right)),
    context,
  );
}

/** The Frobenius norm of all the coefficients. */
export function coefficientNorm<T>(field: FloatField<T>, A: PolynomialMatrix<T>): number {
  let norm = 0;
  for (const { coefficients } of A.entries) {
    for (const a of coefficients) norm = Math.hypot(norm, field.abs(a));
  }
  return norm;
}
