import {
  Matrix,
  type Context,
  type Field,
  type PolynomialMatrix,
  type Random,
} from '@polymat/poly-core';

/** A matrix of random integers of at most the given magnitude. */
export function randomMatrix<T>(
  field: Field<T>,
  rows: number,
  columns: number,
  magnitude: number,
  random: Random,
): Matrix<T> {
  return Matrix.build(field, rows, columns, () =>
    field.fromInteger(random.integer(-magnitude, magnitude)),
  );
}

/** A random unimodular R: column j of M·R is that of M plus a combination of the later ones. */
export function randomColumnMixer<T>(
  field: Field<T>,
  size: number,
  magnitude: number,
  random: Random,
): Matrix<T> {
  return randomMatrix(field, size, size, magnitude, random).map((entry, i, j) => {
    if (i > j) return entry;
    return i === j ? field.one : field.zero;
  });
}

/**
 * L·M·R of the given size, for random constants L and R. By the Cauchy-Binet formula its
 * determinant is a random combination of the minors of M. A side of that size is left as it is.
 */
export function project<T>(
  M: PolynomialMatrix<T>,
  size: number,
  magnitude: number,
  random: Random,
  context: Context,
): PolynomialMatrix<T> {
  const narrow = (X: PolynomialMatrix<T>): PolynomialMatrix<T> =>
    X.columns === size
      ? X
      : X.mul(randomMatrix(M.field, X.columns, size, magnitude, random), context);
  const tall = narrow(M);
  return tall.rows === size ? tall : narrow(tall.transpose()).transpose();
}
