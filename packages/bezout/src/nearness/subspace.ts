import {
  decideRank,
  eigenvalues,
  evaluateAtMatrix,
  isComplexField,
  leastSquares,
  Matrix,
  polynomialFromEigenvalues,
  PolynomialMatrix,
  range,
  svd,
  type Complex,
  type Context,
} from '@polymat/poly-core';
import { resultant, resultantLength, type Member } from './pair.js';

/** For null vectors V of the resultant, the matrix that shifts them by one block. Its eigenvalues are their roots. */
export function shiftMatrix<T>(V: Matrix<T>, width: number, context: Context): Matrix<T> {
  const exactly = { ...context, tolerance: 0, onRankDecision: undefined };
  return leastSquares(V.sliceRows(0, V.rows - width), V.sliceRows(width), exactly);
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

/**
 * The right singular vectors of the resultant for its `count` least singular values. If more of them
 * are zero, these would mix all the common roots, so the vectors of `count` roots are taken.
 */
function nearNullSpace<T>(pair: readonly Member<T>[], count: number, context: Context): Matrix<T> {
  const lastColumns = (M: Matrix<T>): Matrix<T> => M.sliceColumns(M.columns - count);
  const { singularValues, V } = svd(resultant(pair, context), {}, context);
  const rank = decideRank(singularValues, { subject: 'the resultant', size: V.rows }, context);
  if (V.columns - rank <= count) return lastColumns(V);

  const { field } = V;
  const basis = V.sliceColumns(rank);
  const shift = shiftMatrix(basis, pair[0].matrix.columns, context);
  const roots = eigenvalues(shift, context);
  const chosen = isComplexField(field) ? roots.slice(0, count) : realChoice(roots, count);
  const annihilator = evaluateAtMatrix(polynomialFromEigenvalues(field, chosen), shift, context);
  return basis.mul(lastColumns(svd(annihilator, {}, context).V), context);
}

/** That many of the roots, closed under conjugation. Real parts stand in if the real ones run out. */
function realChoice(roots: readonly Complex[], count: number): Complex[] {
  const upper = roots.filter(({ im }) => im > 0);
  const pairs = upper.slice(0, Math.floor(count / 2));
  const singles = [
    ...roots.filter(({ im }) => im === 0),
    ...upper.map(({ re }) => ({ re, im: 0 })),
  ];
  return [...pairs.flatMap((z) => [z, { re: z.re, im: -z.im }]), ...singles].slice(0, count);
}
