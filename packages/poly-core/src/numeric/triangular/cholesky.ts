import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireSquare } from '../../base/arrays/grid.js';
import { maximum, range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { Dense } from '../dense/dense.js';
import { requireHermitian } from '../dense/hermitian.js';
import { addProduct, inKernelMemory } from '../dense/kernels.js';
import { decideRank, rankTolerance } from '../ranks/rank-rule.js';
import { PANEL } from '../reductions/block-reflection.js';
import { divide } from './substitution.js';

/** A.select(permutation, permutation) = Rᴴ·R */
export interface PivotedCholesky<T> {
  /** Upper triangular, with a row for each unit of rank and a positive diagonal. */
  readonly R: Matrix<T>;
  readonly permutation: number[];
}

/**
 * The upper triangular R with A = Rᴴ·R and a positive diagonal, in `R` or `C`. Refuses with
 * `assumption` if A is not positive definite.
 */
export function cholesky<T>(A: Matrix<T>, context: Context = {}): Matrix<T> {
  requireSquare('A', A);
  const R = requireHermitian('A', Dense.of(A));
  const rank = eliminate(R, (pivots, k) => (pivots[k] > 0 ? k : null), context);
  if (rank < A.rows) {
    const cause = `its leading minor of order ${rank + 1} is not positive`;
    throw new PolymatError('assumption', `The matrix is not positive definite: ${cause}.`);
  }
  return R.toMatrix(A.field);
}

/**
 * Cholesky's factorization of a positive semidefinite matrix in `R` or `C`, with complete pivoting
 * (Higham 1990). Each pivot is measured beside its own diagonal entry of A, so the rank does not depend
 * on units. Refuses with `assumption` if A is indefinite.
 */
export function pivotedCholesky<T>(A: Matrix<T>, context: Context = {}): PivotedCholesky<T> {
  requireSquare('A', A);
  const size = A.rows;
  const M = requireHermitian('A', Dense.of(A));
  const diagonal = range(size).map((k) => M.abs(k, k));
  const tolerance = rankTolerance(size, context);
  const permutation = range(size);
  const shares: number[] = [];
  const choose = (pivots: readonly number[], k: number): number | null => {
    const share = (j: number): number => pivots[j] / (diagonal[permutation[j]] || 1);
    const best = range(k, size).reduce((best, j) => (share(j) > share(best) ? j : best));
    shares.push(Math.max(share(best), 0));
    if (share(best) <= tolerance) return null;
    [permutation[k], permutation[best]] = [permutation[best], permutation[k]];
    return best;
  };
  const R = M.copy();
  const rank = eliminate(R, choose, context);
  decideRank(shares, { subject: 'the pivots of a semidefinite matrix', size, norm: 1 }, context);

  // In a semidefinite matrix no entry of what is left exceeds its diagonal, which is negligible.
  const [rest, tail] = [permutation.slice(rank), R.block(0, rank, rank, size)];
  const left = addProduct(M.select(rest, rest), tail.adjoint(), tail, -1);
  if (left.norm() > size * Math.max(tolerance, rankTolerance(size)) * maximum(diagonal, 0)) {
    throw new PolymatError('assumption', 'The matrix is not positive semidefinite.');
  }
  return { R: R.rowBlock(0, rank).toMatrix(A.field), permutation };
}

/**
 * Overwrites the leading rows of a Hermitian matrix with those of R, and returns their number.
 * `choose` picks pivot k from the diagonal of the Schur complement, or ends the work with `null`.
 */
function eliminate(
  A: Dense,
  choose: (pivots: readonly number[], k: number) => number | null,
  context: Context,
): number {
  const size = A.rows;
  const pivots = range(size).map((k) => A.get(k, k).re);
  return inKernelMemory([A], (R) => {
    for (let k = 0, first = 0; k < size; k++) {
      if (k === first + PANEL) {
        poll(context, 'pivots', k, size);
        const panel = R.block(first, k, k, size);
        addProduct(R.block(k, size, k, size), panel.adjoint(), panel, -1);
        first = k;
      }
      const chosen = choose(pivots, k);
      if (chosen === null) return k;
      R.swapRows(k, chosen);
      R.swapColumns(k, chosen);
      [pivots[k], pivots[chosen]] = [pivots[chosen], pivots[k]];

      const row = R.block(k, k + 1, k + 1, size);
      addProduct(row, R.block(first, k, k, k + 1).adjoint(), R.block(first, k, k + 1, size), -1);
      const root = Math.sqrt(pivots[k]);
      divide(row, { re: root, im: 0 });
      R.block(k, k + 1, 0, k).clear();
      R.set(k, k, root);
      for (let j = k + 1; j < size; j++) pivots[j] -= R.abs(k, j) ** 2;
    }
    return size;
  });
}
