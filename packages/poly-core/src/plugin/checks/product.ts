import { hasParameters, isFloatField, type FloatField } from '../../algebra/fields/field.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { maximum, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { highestDegree } from '../../numeric/evaluation/root-scales.js';
import { normOf } from '../../numeric/polynomial-forms/cancelled-terms.js';
import type { Check } from '../contract/contract.js';
import { check, checkWithinBound } from './check.js';
import { productResidual } from './floating/product.js';
import { checkAtRandomPoint, type Probe } from './probe.js';

/** Up to this many coefficients, an exact product is multiplied out. */
const FEW_COEFFICIENTS = 200;

/**
 * Checks that the factors multiply to the product: a small one outright, and a large one at a
 * random point. `R` and `C` compare the values at the scale of each root, relative to the norms of
 * the factors there.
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
    const terms = factors.slice(1).map((factor) => factor.rows * (highestDegree(factor) + 1));
    const residual = productResidual(field, factors, product, context);
    return checkWithinBound(name, residual, { size: maximum(terms, 1) }, context);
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
  return normOf(field, A.entries);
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

/** Both sides without denominators. */
function crossMultiply<T>(
  factors: readonly AnyMatrix<T>[],
  product: AnyMatrix<T>,
  context: Context,
): Record<'left' | 'right', PolynomialMatrix<T>> {
  const cleared = factors.map((factor) => RationalMatrix.of(factor).clearDenominators(context));
  const wanted = RationalMatrix.of(product).clearDenominators(context);
  const numerators = cleared.map(({ N }) => N);
  return {
    left: numerators.reduce((A, B) => A.mul(B, context)).scale(wanted.denominator),
    right: cleared.reduce((N, { denominator }) => N.scale(denominator), wanted.N),
  };
}
