import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { toTriangular } from '../elimination/triangular.js';
import { toWeakPopov } from '../elimination/weak-popov.js';
import { augmented, withTableau } from '../elimination/with-tableau.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';

/**
 * Column operations take A to A·U = [H, 0] with a triangular H. The columns of U beside the zeros
 * have full rank at every point, so once reduced they are minimal. Al-Hamadi (1988), section 2.4.
 */
export function kernelByElimination<T>(
  A: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const transform = { start: A.rows, end: A.rows + A.columns };
  return withTableau(augmented(A.transpose()), (tableau) => {
    const { zeroRows } = toTriangular(tableau, range(A.columns), A.rows, context);
    toWeakPopov(tableau, zeroRows, transform, context);
    return tableau.extract(zeroRows, transform).transpose();
  });
}
