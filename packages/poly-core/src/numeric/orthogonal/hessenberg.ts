import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireSquare } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense, finiteNorm } from '../dense/dense.js';
import { noBorder } from '../reductions/bordered.js';
import { reduceToHessenberg } from '../reductions/hessenberg.js';

/** A = Q·H·Qᴴ */
export interface Hessenberg<T> {
  /** Unitary, with the first column of the identity. */
  readonly Q: Matrix<T>;
  /** Zero below the first subdiagonal. */
  readonly H: Matrix<T>;
}

/** The upper Hessenberg form in `R` or `C`, by Householder's reflections. */
export function hessenberg<T>(A: Matrix<T>, context: Context = {}): Hessenberg<T> {
  requireSquare('A', A);
  const H = Dense.of(A);
  finiteNorm(H);
  const QH = Dense.identity(H.rows, H.complex);
  reduceToHessenberg({ ...noBorder(H), A: H, B: QH }, context);
  return { Q: QH.adjoint().toMatrix(A.field), H: H.toMatrix(A.field) };
}
