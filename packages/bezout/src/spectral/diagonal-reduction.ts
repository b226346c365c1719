import {
  Matrix,
  poll,
  Polynomial,
  PolynomialMatrix,
  R,
  rankTolerance,
  svd,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { adjoint } from './newton.js';

/** The given matrix is U~·A·U, with a unimodular U. */
export interface DiagonallyReduced<T> {
  readonly A: PolynomialMatrix<T>;
  readonly U: PolynomialMatrix<T>;
  /** Half the degrees of the diagonal of A. */
  readonly degrees: number[];
  /** The nonsingular coefficients of (−s)^δᵢ·s^δⱼ. */
  readonly leading: Matrix<T>;
}

/**
 * Lowers the degrees of the diagonal by congruences until they add up to that of the determinant.
 * It is `null` if the degrees show that the matrix is not definite on the imaginary axis.
 */
export function reduceDiagonally<T>(
  field: FloatField<T>,
  given: PolynomialMatrix<T>,
  context: Context,
): DiagonallyReduced<T> | null {
  const size = given.rows;
  const unit = PolynomialMatrix.identity(field, size);
  const tolerance = rankTolerance(size * (given.degree + 1), context);
  let [A, U] = [given, unit];
  for (let step = 0; ; step++) {
    poll(context, 'congruences', step);
    const degrees = A.diagonal().map((p) => p.degree / 2);
    const fits = A.entries.every(
      (p, at) => p.degree <= degrees[Math.floor(at / size)] + degrees[at % size],
    );
    if (!fits || !degrees.every(Number.isInteger)) return null;
    const leading = Matrix.build(field, size, size, (i, j) => {
      const a = A.get(i, j).coefficient(degrees[i] + degrees[j]);
      return degrees[i] % 2 === 0 ? a : field.neg(a);
    });
    const v = nullVector(field, leading, tolerance, context);
    if (!v) return { A, U, degrees, leading };

    // Column k, the highest in the null vector, takes the others' multiples and loses its top.
    const k = degrees.reduce((best, degree, j) => {
      if (field.isZero(v[j])) return best;
      const isBetter =
        best < 0 ||
        degree > degrees[best] ||
        (degree === degrees[best] && field.abs(v[j]) > field.abs(v[best]));
      return isBetter ? j : best;
    }, -1);
    const added = unit.map((_, i, j) =>
      j === k && i !== k && !field.isZero(v[i])
        ? Polynomial.monomial(field, degrees[k] - degrees[i], field.div(v[i], v[k]))
        : Polynomial.zero(field),
    );
    A = congruence(field, A, unit.add(added), tolerance, context);
    U = unit.sub(added).mul(U, context);
    if (A.get(k, k).degree >= 2 * degrees[k]) return null;
  }
}

/** A null vector of a Hermitian matrix with a nonzero diagonal, which is scaled to 1 first. */
function nullVector<T>(
  field: FloatField<T>,
  H: Matrix<T>,
  tolerance: number,
  context: Context,
): T[] | null {
  const scales = H.diagonal().map((a) => field.fromNumber(1 / Math.sqrt(field.abs(a))));
  const { singularValues, V } = svd(
    H.map((a, i, j) => field.mul(a, field.mul(scales[i], scales[j]))),
    {},
    context,
  );
  if (!(singularValues[H.rows - 1] <= tolerance)) return null;
  return V.column(H.rows - 1).map((a, j) =>
    field.abs(a) > Math.sqrt(tolerance) ? field.mul(a, scales[j]) : field.zero,
  );
}

/** T~·A·T, without the leading terms that have cancelled to rounding. */
function congruence<T>(
  field: FloatField<T>,
  A: PolynomialMatrix<T>,
  T: PolynomialMatrix<T>,
  tolerance: number,
  context: Context,
): PolynomialMatrix<T> {
  const moduli = (M: PolynomialMatrix<T>): PolynomialMatrix<number> =>
    M.convert(R, (a) => field.abs(a));
  const terms = moduli(T).transpose().mul(moduli(A), context).mul(moduli(T), context);
  const product = adjoint(T, 'continuous', 0).mul(A, context).mul(T, context);
  return product.map((p, i, j) => {
    const survives = (a: T, k: number): boolean =>
      field.abs(a) > 100 * tolerance * terms.get(i, j).coefficient(k);
    return p.truncate(p.coefficients.findLastIndex(survives) + 1);
  });
}
