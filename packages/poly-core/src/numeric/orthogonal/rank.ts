import type { Echelon } from '../../algebra/linear/echelon.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { Dense } from '../dense/dense.js';
import { applyLeft, reflectColumn } from '../dense/reflection.js';
import { decideRank } from '../ranks/rank-rule.js';
import { solveSquare } from './lu.js';
import { decompose } from './svd.js';

/** `constantRank` in `R` and `C`. */
export function floatRank<T>(A: Matrix<T>, context: Context): number {
  return rankFrom(decompose(Dense.of(A), 'none', context).values, A, context);
}

/** `nullSpace` in `R` and `C`. Its columns are orthonormal. */
export function floatNullSpace<T>(A: Matrix<T>, context: Context): Matrix<T> {
  const { values, VH } = decompose(Dense.of(A), A.rows < A.columns ? 'full' : 'thin', context);
  return VH.rowBlock(rankFrom(values, A, context))
    .adjoint()
    .toMatrix(A.field);
}

/**
 * `echelon` in `R` and `C`. The SVD decides the rank. A column of the truncated matrix is then a
 * pivot if its distance from the span of the earlier pivots counts as nonzero.
 */
export function floatEchelon<T>(A: Matrix<T>, context: Context): Echelon<T> {
  const { values, VH } = decompose(Dense.of(A), 'thin', context);
  const rank = rankFrom(values, A, context);
  const W = VH.rowBlock(0, rank);
  for (let k = 0; k < rank; k++) W.rowBlock(k, k + 1).scale(values[k]);

  // What is dropped from all columns together stays below the least singular value that is kept.
  const size = Math.max(A.rows, A.columns);
  const question = { subject: 'a column beside the earlier pivots', size, norm: values[0] };
  const droppable = values[rank - 1] / (2 * Math.sqrt(A.columns));
  const pivots: number[] = [];
  for (let j = 0; j < A.columns && pivots.length < rank; j++) {
    poll(context, 'pivots', j, A.columns);
    const rest = W.block(pivots.length, rank, j, j + 1);
    const distance = rest.norm();
    if (distance <= droppable && decideRank([distance], question, context) === 0) {
      rest.clear();
      continue;
    }
    applyLeft(reflectColumn(rest), W.block(pivots.length, rank, j + 1, A.columns));
    pivots.push(j);
  }
  const R = pivots.length === rank && solveSquare(W.select(range(rank), pivots), W, context);
  if (!R) throw new PolymatError('internal', 'The pivots fall short of the rank.');
  pivots.forEach((pivot, i) => {
    R.columnBlock(pivot, pivot + 1).clear();
    R.set(i, pivot, 1);
  });
  return { R: R.toMatrix(A.field), pivots };
}

function rankFrom<T>(values: readonly number[], A: Matrix<T>, context: Context): number {
  const size = Math.max(A.rows, A.columns);
  return decideRank(values, { subject: 'a constant matrix', size }, context);
}
