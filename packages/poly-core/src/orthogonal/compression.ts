import type { Dense } from '../floating/dense.js';
import { inKernelMemory } from '../floating/kernels.js';
import { decideRank, rankTolerance, type RankQuestion } from '../floating/rank-rule.js';
import { applyLeft, applyRight, reflectColumn, type Reflection } from '../floating/reflection.js';
import { poll, type Context } from '../runtime/context.js';
import { longestColumn } from './qr.js';
import { decompose } from './svd.js';

/** An exchange of the rows `row` and `pivot`, and then a reflection of the rows from `row` on. */
interface Step {
  readonly row: number;
  readonly pivot: number;
  readonly H: Reflection | null;
}

/** A unitary W for which the rows of W·M after the first `rank` count as zero. */
export interface Compression {
  readonly rank: number;
  /** The least singular value of M that counts; ∞ if none does. */
  readonly least: number;
  /** Whether W is more than a permutation, and so causes rounding errors. */
  readonly rounds: boolean;
  readonly steps: readonly Step[];
}

/**
 * Decides the rank of M, which is left as it is, and finds the W that reveals it. Pivoting on rows
 * keeps W from touching the zero rows, so the exact zeros of sparse data stay exact.
 * `atLeast` is a rank that an earlier decision implies, and that rounding must not undo.
 */
export function compressRows(
  M: Dense,
  question: Required<RankQuestion> & { readonly atLeast?: number },
  context: Context,
): Compression {
  const work = M.copy();
  let steps = eliminate(work, context);
  const R = work.rowBlock(0, steps.length);
  const { values } = decompose(R, 'none', context);
  const rank = Math.max(decideRank(values, question, context), question.atLeast ?? 0);
  const threshold = rankTolerance(question.size, context) * question.norm;
  if (R.rowBlock(rank).norm() <= threshold / 100) {
    steps = steps.slice(0, rank);
  } else {
    const { UH } = decompose(R, 'thin', context);
    steps = [...steps, ...eliminate(UH.rowBlock(0, rank).adjoint(), context)];
  }
  return { rank, least: values[rank - 1] ?? Infinity, rounds: steps.some(({ H }) => H), steps };
}

/** Makes M triangular in place, with pivoting on both sides. */
function eliminate(M: Dense, context: Context): Step[] {
  const { rows, columns } = M;
  const steps: Step[] = [];
  inKernelMemory([M], (R) => {
    for (let row = 0; row < Math.min(rows, columns); row++) {
      poll(context, 'reflections', row, columns);
      R.swapColumns(row, row + longestColumn(R.block(row, rows, row, columns)));
      let pivot = row;
      for (let i = row + 1; i < rows; i++) if (R.abs(i, row) > R.abs(pivot, row)) pivot = i;
      R.swapRows(row, pivot);
      const H = reflectColumn(R.block(row, rows, row, row + 1));
      applyLeft(H, R.block(row, rows, row + 1, columns));
      steps.push({ row, pivot, H });
    }
  });
  return steps;
}

/** M ← W·M */
export function transformRows({ steps }: Compression, M: Dense): void {
  for (const { row, pivot, H } of steps) {
    M.swapRows(row, pivot);
    if (H) applyLeft(H, M.rowBlock(row, row + H.v.rows));
  }
}

/** M ← M·Wᴴ */
export function transformColumns(M: Dense, { steps }: Compression): void {
  for (const { row, pivot, H } of steps) {
    M.swapColumns(row, pivot);
    if (H) applyRight(M.columnBlock(row, row + H.v.rows), H);
  }
}
