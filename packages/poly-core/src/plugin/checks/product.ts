import { hasParameters, isFloatField, type FloatField } from '../../algebra/fields/field.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import type { Check } from '../contract/contract.js';
import { check, checkResidual } from './check.js';
import { checkAtRandomPoint, type Probe } from './probe.js';

/** Up to this many coefficients, an exact product is multiplied out. */
const FEW_COEFFICIENTS = 200;

/**
 * Checks that the factors multiply to the product: a small one outright, and a large one at a
 * random point. In `R` and `C` the residual is the error of the coefficients, relative to the norms
 * of the factors.
 */
export function checkProduct<T>(
  name: string,
  factors: readonly AnyMatrix<T>[],
  product: AnyMatrix<T>,
  context: Context = {},
): Check {
  if (!shapesFit(factors, product)) return check(name, false);
  const { field } = product;
  if (isFloatField(field)) {
    return checkResidual(name, productResidual(field, factors, product, context), context);
  }
  const isSmall = sum([...factors, product].map(countCoefficients)) <= FEW_COEFFICIENTS;
  if (isSmall && !hasParameters(field)) {
    const { left, right } = crossMultiply(factors, product, context);
    return check(name, left.equals(right));
  }
  const holds = (at: Probe<T>): boolean =>
    factors
      .map((factor) => at.matrix(factor))
      .reduce((A, B) => A.mul(B, context))
      .equals(at.matrix(product));
  return checkAtRandomPoint(name, field, holds, context);
}

/** The Frobenius norm of all the coefficients. */
export function coefficientNorm<T>(field: FloatField<T>, A: PolynomialMatrix<T>): number {
  let norm = 0;
  for (const { coefficients } of A.entries) {
    for (const a of coefficients) norm = Math.hypot(norm, field.abs(a));
  }
  return norm;
}

function shapesFit<T>(factors: readonly AnyMatrix<T>[], product: AnyMatrix<T>): boolean {
  const heights = [...factors.map((factor) => factor.rows), product.columns];
  const widths = [product.rows, ...factors.map((factor) => factor.columns)];
  return heights.every((height, k) => height === widths[k]);
}

function countCoefficients<T>(A: AnyMatrix<T>): number {
  if (A instanceof Matrix) return A.entries.length;
  const polynomials =
    A instanceof PolynomialMatrix
      ? A.entries
      : A.entries.flatMap((f) => [f.numerator, f.denominator]);
  return sum(polynomials.map((p) => p.coefficients.length));
}

/** Both sides without denominators, and the polynomial matrices whose product the left one is. */
function crossMultiply<T>(
  factors: readonly AnyMatrix<T>[],
  product: AnyMatrix<T>,
  context: Context,
): Record<'left' | 'right', PolynomialMatrix<T>> & { parts: PolynomialMatrix<T>[] } {
  const cleared = factors.map((factor) => RationalMatrix.of(factor).clearDenominators(context));
  const wanted = RationalMatrix.of(product).clearDenominators(context);
  const numerators = cleared.map(({ N }) => N);
  return {
    left: numerators.reduce((A, B) => A.mul(B, context)).scale(wanted.denominator),
    right: cleared.reduce((N, { denominator }) => N.scale(denominator), wanted.N),
    parts: [...numerators, PolynomialMatrix.diagonal(product.field, [wanted.denominator])],
  };
}

function productResidual<T>(
  field: FloatField<T>,
  factors: readonly AnyMatrix<T>[],
  product: AnyMatrix<T>,
  context: Context,
): number {
  const { left, right, parts } = crossMultiply(factors, product, context);
  const scale = parts.reduce((total, part) => total * coefficientNorm(field, part), 1);
  const error = coefficientNorm(field, left.sub(right));
  return error === 0 ? 0 : error / Math.max(scale, coefficientNorm(field, right));
}
