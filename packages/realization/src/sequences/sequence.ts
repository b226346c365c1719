import {
  blockHankel,
  frobeniusNorm,
  Matrix,
  Polynomial,
  PolynomialMatrix,
  requireWithinLimit,
  tabulate,
  type Context,
  type Field,
} from '@polymat/poly-core';
import type { KernelColumn } from '../kernels/graded-kernel.js';

/** G₁, …, Gₘ: at least one constant matrix, and all of one shape. */
export type Sequence<T> = readonly Matrix<T>[];

export function transposeEach<T>(terms: Sequence<T>): Matrix<T>[] {
  return terms.map((term) => term.transpose());
}

/** The Hankel matrix with that many block rows which holds all the terms. */
export function fullHankel<T>(terms: Sequence<T>, blockRows: number, context: Context): Matrix<T> {
  const blockColumns = terms.length + 1 - blockRows;
  const side = Math.min(blockRows * terms[0].rows, blockColumns * terms[0].columns);
  requireWithinLimit('dimension', side, `A Hankel matrix of ${terms.length} terms`, context);
  return blockHankel(terms, blockRows, blockColumns);
}

/**
 * Tₖ₊₁ of Adukov (2013), with its block columns reversed. It takes the coefficients of a column d
 * of degree k, lowest power first, to the first m − k Markov parameters of G·d.
 */
export function toeplitzConditions<T>(
  terms: Sequence<T>,
  degree: number,
  context: Context,
): Matrix<T> {
  return fullHankel(terms, terms.length - degree, context);
}

/** The matrix that picks the last of `count` blocks from a column. */
export function lastBlock<T>(field: Field<T>, size: number, count: number): Matrix<T> {
  return Matrix.zeros(field, size, (count - 1) * size).beside(Matrix.identity(field, size));
}

/** The polynomial matrix whose columns have these coefficients, lowest power first. */
export function polynomialColumns<T>(
  field: Field<T>,
  rows: number,
  columns: readonly KernelColumn<T>[],
): PolynomialMatrix<T> {
  return PolynomialMatrix.build(field, rows, columns.length, (i, j) => {
    const { degree, coordinates } = columns[j];
    return new Polynomial(
      field,
      tabulate(degree + 1, (k) => coordinates.get(k * rows + i, 0)),
    );
  });
}

/** The Frobenius norm of all the terms together, in `R` and `C`. */
export function sequenceNorm<T>(terms: Sequence<T>): number {
  return terms.reduce((norm, term) => Math.hypot(norm, frobeniusNorm(term)), 0);
}
