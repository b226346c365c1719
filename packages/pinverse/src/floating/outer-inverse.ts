import {
  productOf,
  svd,
  type Context,
  type FloatField,
  type KroneckerSubstitution,
  type Matrix,
} from '@polymat/poly-core';
import type { TermMatrix } from '../letters/alphabet.js';
import { determinantAndAdjugate } from '../recursion/constant-formulas.js';

/** Beyond this many coefficients for each entry, the points cost more than an exact recursion. */
const MOST_POINTS = 4096;
/** The coefficients of a result, times the steps and the length that the rank gives them. */
const MOST_EXACT_WORK = 200_000;

export function suitsPoints({ length }: KroneckerSubstitution): boolean {
  return length <= MOST_POINTS;
}

/**
 * Whether to interpolate an inverse of the given rank, and not to round an exact recursion. That is
 * right in each coefficient whatever the units, but it is slow on large data and cuts off no noise.
 */
export function prefersPoints(
  A: TermMatrix,
  rank: number,
  substitution: KroneckerSubstitution,
  { tolerance }: Context,
): boolean {
  const work = A.entries.length * substitution.length * rank ** 2;
  return suitsPoints(substitution) && (tolerance !== undefined || work > MOST_EXACT_WORK);
}

/**
 * The denominator and the numerators of the outer inverse of A along W, at a point of `C`. With W cut
 * to U·Σ·Vᴴ at the given rank and K = Vᴴ·A·U, they are det Σ·det K and det Σ·U·adj(K)·Vᴴ.
 */
export function outerInverseAt<U>(A: Matrix<U>, W: Matrix<U>, rank: number): U[] {
  const field = A.field as FloatField<U>;
  const { U, singularValues, V } = svd(W);
  const left = U.sliceColumns(0, rank);
  const right = V.sliceColumns(0, rank).conjugateTranspose();
  const volume = productOf(
    field,
    singularValues.slice(0, rank).map((value) => field.fromNumber(value)),
  );
  const { determinant, adjugate } = determinantAndAdjugate(right.mul(A).mul(left));
  return [determinant, ...left.mul(adjugate).mul(right).entries].map((value) =>
    field.mul(value, volume),
  );
}
