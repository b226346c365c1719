import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { accumulate, triangularize } from '../reductions/triangularization.js';

export interface QrOptions {
  /** Whether Q is square. By default it has min(rows, columns) columns. */
  readonly full?: boolean;
  /** Whether each step takes the longest remaining column, so that |Rₖₖ| descends. */
  readonly pivoting?: boolean;
}

/** A.selectColumns(permutation) = Q·R */
export interface Qr<T> {
  /** Its columns are orthonormal. */
  readonly Q: Matrix<T>;
  /** Upper triangular. */
  readonly R: Matrix<T>;
  readonly permutation: number[];
}

/** Householder's QR factorization in `R` or `C`. */
export function qr<T>(A: Matrix<T>, options: QrOptions = {}, context: Context = {}): Qr<T> {
  requireNoMisspeltOptions('qr', options, ['full', 'pivoting']);
  const R = Dense.of(A);
  const { reflections, permutation } = triangularize(R, options.pivoting ?? false, context);
  const height = options.full ? A.rows : reflections.length;
  return {
    Q: accumulate(reflections, Dense.identity(height, R.complex, A.rows), context)
      .adjoint()
      .toMatrix(A.field),
    R: R.rowBlock(0, height).toMatrix(A.field),
    permutation,
  };
}
