import type { Context } from '../../base/runtime/context.js';
import type { Dense } from '../dense/dense.js';
import { compressRows, transformColumns, transformRows } from '../orthogonal/compression.js';
import type { Bordered } from '../reductions/bordered.js';

/** sE − A */
export interface Pencil {
  readonly A: Dense;
  readonly E: Dense;
}

/** The size and the norms of the whole pencil, which every decision is relative to. */
export interface PencilNorms {
  readonly size: number;
  readonly normOfA: number;
  readonly normOfE: number;
}

export interface Deflation {
  /** What is left: the first rows and the last columns, as views. Its E has full row rank. */
  readonly rest: Pencil;
  readonly leftIndices: number[];
  /** The sizes of the Jordan blocks at infinity, ascending. */
  readonly infiniteBlocks: number[];
}

export function pencilNorms(A: Dense, E: Dense): PencilNorms {
  return { size: Math.max(A.rows, A.columns), normOfA: A.norm(), normOfE: E.norm() };
}

/**
 * Van Dooren's (1979) staircase of sE − A, in place. Each step moves the rows in which E vanishes
 * to the end, and the part of A in these rows to the first columns, and goes on without both.
 * For a pencil that is known to be regular, those rows of A have full rank.
 */
export function deflate(
  { A, E, B, C }: Required<Bordered>,
  { size, normOfA, normOfE }: PencilNorms,
  context: Context,
  isRegular = false,
): Deflation {
  const { columns } = A;
  const steps: { nullity: number; rank: number }[] = [];
  let [bottom, left] = [A.rows, 0];
  for (;;) {
    const step = `step ${steps.length + 1} of the staircase of a pencil`;
    const ofE = { subject: `E in ${step}`, size, norm: normOfE };
    const W = compressRows(E.block(0, bottom, left, columns), ofE, context);
    const top = W.rank;
    if (top === bottom) break;
    for (const M of [A, E, B]) transformRows(W, M);
    E.block(top, bottom, left, columns).clear();

    const ofA = {
      subject: `A in ${step}`,
      size,
      norm: normOfA,
      atLeast: isRegular ? bottom - top : 0,
    };
    const V = compressRows(A.block(top, bottom, left, columns).adjoint(), ofA, context);
    for (const M of [A, E, C]) transformColumns(M.columnBlock(left), V);
    left += V.rank;
    A.block(top, bottom, left, columns).clear();
    steps.push({ nullity: bottom - top, rank: V.rank });
    bottom = top;
  }
  return {
    rest: { A: A.block(0, bottom, left, columns), E: E.block(0, bottom, left, columns) },
    leftIndices: steps.flatMap(({ nullity, rank }, k) => repeat(k, nullity - rank)),
    infiniteBlocks: steps.flatMap(({ rank }, k) =>
      repeat(k + 1, rank - (steps[k + 1]?.nullity ?? 0)),
    ),
  };
}

export function repeat(value: number, count: number): number[] {
  return Array.from({ length: count }, () => value);
}
