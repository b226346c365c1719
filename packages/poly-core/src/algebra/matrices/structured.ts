import type { Polynomial } from '../polynomials/polynomial.js';
import { Matrix } from './matrix.js';
import type { PolynomialMatrix } from './polynomial-matrix.js';

/** The companion matrix of a monic f: ones above the diagonal, and the last row −f₀, −f₁, …. */
export function companionMatrix<T>(f: Polynomial<T>): Matrix<T> {
  const { field, degree } = f;
  return Matrix.build(field, degree, degree, (i, j) => {
    if (i === degree - 1) return field.neg(f.coefficient(j));
    return j === i + 1 ? field.one : field.zero;
  });
}

/** The matrix whose block (i, j) is term i + j of a nonempty list, or zero past its end. */
export function blockHankel<T>(
  terms: readonly Matrix<T>[],
  blockRows: number,
  blockColumns: number,
): Matrix<T> {
  const { field, rows, columns } = terms[0];
  return Matrix.build(field, blockRows * rows, blockColumns * columns, (i, j) => {
    const k = Math.floor(i / rows) + Math.floor(j / columns);
    return k < terms.length ? terms[k].get(i % rows, j % columns) : field.zero;
  });
}

/**
 * The block Toeplitz matrix that takes the coefficients of a vector v of at most the given degree
 * to the first `length` coefficients of A·v. Both are stacked lowest power first.
 */
export function convolutionMatrix<T>(
  A: PolynomialMatrix<T>,
  degree: number,
  length: number = Math.max(A.degree, 0) + degree + 1,
): Matrix<T> {
  const { field, rows, columns } = A;
  return Matrix.build(field, length * rows, (degree + 1) * columns, (i, j) =>
    A.get(i % rows, j % columns).coefficient(Math.floor(i / rows) - Math.floor(j / columns)),
  );
}
