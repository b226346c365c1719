import { Matrix, PolynomialMatrix, range, svd, type Context } from '@polymat/poly-core';
import { resultant, resultantLength, type Member } from './pair.js';

/** The right singular vectors of the resultant for its `count` least singular values. */
export function nearNullSpace<T>(
  pair: readonly Member<T>[],
  count: number,
  context: Context,
): Matrix<T> {
  const { V } = svd(resultant(pair, context), {}, context);
  return V.sliceColumns(V.columns - count);
}

/**
 * A common right factor, not yet monic. Each null vector of the resultant is a sequence vₜ with
 * Σ Rⱼ·vₜ₊ⱼ = 0, so the coefficients of R span the left null space of the Hankel matrices of these
 * sequences. Fazzi, Guglielmi and Markovsky, section 3.
 */
export function factorBySubspace<T>(
  pair: readonly Member<T>[],
  degree: number,
  context: Context,
): PolynomialMatrix<T> {
  const { field, columns: width } = pair[0].matrix;
  const V = nearNullSpace(pair, width * degree, context);
  const shifts = resultantLength(pair) - degree;
  const hankel = Matrix.build(field, width * (degree + 1), shifts * V.columns, (i, j) =>
    V.get(i + width * (j % shifts), Math.floor(j / shifts)),
  );
  const { U } = svd(hankel, { full: hankel.columns < hankel.rows }, context);
  const rows = U.sliceColumns(U.columns - width).conjugateTranspose();
  return PolynomialMatrix.fromCoefficients(
    range(degree + 1).map((k) => rows.sliceColumns(k * width, (k + 1) * width)),
  );
}
