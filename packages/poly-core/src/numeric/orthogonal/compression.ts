import { poll, type Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { ResidentPlanes } from '../dense/planes.js';
import { multiply, updateFromLeft, updateFromRight } from '../dense/product.js';
import { withFloatWorkspace } from '../dense/workspace.js';
import { decideRank, rankTolerance, type RankQuestion } from '../ranks/rank-rule.js';
import { substituteBack } from '../triangular/substitution.js';
import { decompose } from './svd.js';

/** The unitary W = (I − Y·Vᴴ)·P: exchanges of rows, and then reflections. */
interface Unitary {
  /** Row k is exchanged with row pivots[k]. */
  readonly pivots: readonly number[];
  /** Whether W is more than a permutation, and so causes rounding errors. */
  readonly rounds: boolean;
  readonly Y: Dense;
  readonly V: Dense;
  readonly YH: Dense;
  readonly VH: Dense;
}

/** A W for which the rows of W·M after the first `rank` count as zero. */
export interface Compression extends Unitary {
  readonly rank: number;
  /** A close lower bound for the least singular value that counts; ∞ if none does. */
  readonly least: number;
}

/**
 * Decides the rank of a block of balanced data, which is left as it is, and finds the W that
 * reveals it. Pivoting on rows keeps W from touching zero rows, so exact zeros stay exact.
 * `atLeast` is a rank that an earlier decision implies, and that rounding must not undo.
 */
export function compressRows(
  M: Dense,
  question: Required<RankQuestion> & { readonly atLeast?: number },
  context: Context,
): Compression {
  const { size, norm, atLeast = 0 } = question;
  const threshold = rankTolerance(size, context) * norm;
  const { R, ...W } = eliminate(M, threshold / 2, context);
  const least = leastSingularValue(R, context);

  // The bounds on both sides of the threshold mostly settle what the singular values would say.
  const isSettled = least > threshold && R.rows >= atLeast;
  if (isSettled && !context.onRankDecision) return { ...W, rank: R.rows, least };
  const { values, UH } = decompose(M, isSettled ? 'none' : 'thin', context);
  const rank = Math.max(decideRank(values, question, context), atLeast);
  if (isSettled) return { ...W, rank: R.rows, least };
  const basis = rank === R.rows ? W : eliminate(UH.rowBlock(0, rank).adjoint(), 0, context);
  return { ...basis, rank, least: values[rank - 1] ?? Infinity };
}

/** Householder steps until the norm of what is left is negligible. R is the triangle of pivots. */
function eliminate(M: Dense, negligible: number, context: Context): Unitary & { R: Dense } {
  const { rows, columns, complex } = M;
  const most = Math.min(rows, columns);
  return withFloatWorkspace((workspace) => {
    // The columns of M, Y and V lie side by side, and each is stored in one piece.
    const [firstOfY, firstOfV, width] = [columns, columns + most, columns + 2 * most];
    const planes = new ResidentPlanes(workspace, width * rows, complex);
    const store = new Dense(width, rows, planes);
    store.clear();
    M.transpose(store.rowBlock(0, columns));
    const { kernels } = workspace;
    const { imaginary } = planes;
    const at = (i: number, j: number): number => planes.address('re', j * rows + i);

    const pivots: number[] = [];
    let count = 0;
    for (let k = 0; k < most; k++) {
      if (most > 50) poll(context, 'reflections', k, most);
      if (!(kernels.pivotColumn(at(0, 0), imaginary, rows, columns, k) > negligible)) break;
      pivots.push(k + kernels.largestEntry(at(k, k), imaginary, rows - k));
      kernels.swapFloats(at(k, 0), at(pivots[k], 0), imaginary, width, 8 * rows);
      const v = at(k, firstOfV + count);
      if (kernels.makeReflection(at(k, k), v, imaginary, rows - k) === 0) continue;

      // H·(I − Y·Vᴴ) = I − [H·Y, v]·[V, v]ᴴ
      kernels.reflectColumns(
        at(k, k + 1),
        8 * rows,
        firstOfY + count - k - 1,
        v,
        imaginary,
        rows - k,
      );
      workspace.copy(at(k, firstOfY + count), v, rows - k);
      if (complex) workspace.copy(at(k, firstOfY + count) + imaginary, v + imaginary, rows - k);
      count++;
    }
    const [Y, V] = [firstOfY, firstOfV].map((first) => store.rowBlock(first, first + count));
    return {
      pivots,
      rounds: count > 0,
      Y: Y.transpose(),
      V: V.transpose(),
      YH: Y.copy().conjugate(),
      VH: V.copy().conjugate(),
      R: store.block(0, pivots.length, 0, pivots.length).transpose(),
    };
  });
}

/** ‖R⁻ᴴ·R⁻¹‖^(−1/2) for a triangle of size k, which falls short by at most a factor k^(1/4). */
function leastSingularValue(R: Dense, context: Context): number {
  const inverse = substituteBack(R, Dense.identity(R.rows, R.complex), context);
  return 1 / Math.sqrt(multiply(inverse.adjoint(), inverse, context).norm());
}

/** M ← W·M, on as many of its first rows as W has. */
export function transformRows({ pivots, rounds, Y, VH }: Compression, M: Dense): void {
  pivots.forEach((pivot, row) => M.swapRows(row, pivot));
  if (rounds) updateFromLeft(M.rowBlock(0, Y.rows), Y, VH);
}

/** M ← M·Wᴴ, on as many of its first columns as W has. */
export function transformColumns(M: Dense, { pivots, rounds, V, YH }: Compression): void {
  pivots.forEach((pivot, column) => M.swapColumns(column, pivot));
  if (rounds) updateFromRight(M.columnBlock(0, V.rows), V, YH);
}
