import type { Matrix } from '../../algebra/matrices/matrix.js';
import { range, tabulate } from '../../base/arrays/sequences.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { inKernelMemory } from '../dense/kernels.js';
import { applyLeft, applyRight, reflectColumn, type Reflection } from '../dense/reflection.js';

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

/** Overwrites A with its R. Reflection k acts on the rows from k on. */
export function triangularize(
  A: Dense,
  pivoting: boolean,
  context: Context,
): { reflections: (Reflection | null)[]; permutation: number[] } {
  const { rows, columns } = A;
  const permutation = range(columns);
  const reflections = inKernelMemory([A], (R) =>
    tabulate(Math.min(rows, columns), (k) => {
      poll(context, 'reflections', k, columns);
      if (pivoting) {
        const longest = k + longestColumn(R.block(k, rows, k, columns));
        R.swapColumns(k, longest);
        [permutation[k], permutation[longest]] = [permutation[longest], permutation[k]];
      }
      const H = reflectColumn(R.block(k, rows, k, k + 1));
      applyLeft(H, R.block(k, rows, k + 1, columns));
      return H;
    }),
  );
  return { reflections, permutation };
}

function longestColumn(A: Dense): number {
  const norms = tabulate(A.columns, (j) => A.columnBlock(j, j + 1).norm());
  return norms.reduce((best, norm, j) => (norm > norms[best] ? j : best), 0);
}

/** Overwrites the leading rows of an identity matrix with those of (H₀·H₁·…)ᴴ. */
export function accumulate(
  reflections: readonly (Reflection | null)[],
  identity: Dense,
  context: Context,
): Dense {
  inKernelMemory([identity], (QH) => {
    for (const H of reflections.toReversed()) {
      if (!H) continue;
      const start = QH.columns - H.v.rows;
      poll(context, 'reflections', H.v.rows, QH.columns);
      applyRight(QH.block(start, QH.rows, start, QH.columns), H);
    }
  });
  return identity;
}
