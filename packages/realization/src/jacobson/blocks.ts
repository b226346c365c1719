import {
  companionMatrix,
  Matrix,
  tabulate,
  type Field,
  type Model,
  type Polynomial,
} from '@polymat/poly-core';

/** factor^power, with a monic irreducible factor. */
export interface ElementaryDivisor<T> {
  readonly factor: Polynomial<T>;
  readonly power: number;
}

/** The basis T in which a matrix has the Jacobson form of its elementary divisors. */
export interface JacobsonBasis<T> {
  readonly T: Matrix<T>;
  readonly elementaryDivisors: ElementaryDivisor<T>[];
}

/** A model whose `A` is the Jacobson form of its elementary divisors. */
export interface JacobsonModel<T> extends Model<T> {
  readonly elementaryDivisors: ElementaryDivisor<T>[];
}

/**
 * One block for each fᵏ: k companion matrices of f on the diagonal, and ones on the whole
 * superdiagonal. Ito, Schmale and Wimmer (2001), (2.3).
 */
export function jacobsonMatrix<T>(
  field: Field<T>,
  divisors: readonly ElementaryDivisor<T>[],
): Matrix<T> {
  const empty = Matrix.zeros(field, 0, 0);
  const blocks = divisors.map(({ factor, power }) =>
    empty
      .directSum(...tabulate(power, () => companionMatrix(factor)))
      .map((entry, i, j) => (j === i + 1 ? field.one : entry)),
  );
  return empty.directSum(...blocks);
}
