import { poll, type Context } from '../../base/runtime/context.js';
import type { Dense } from '../dense/dense.js';
import { rotateColumnsInTurn } from '../dense/kernels.js';
import { applyLeft, applyRight, reflectColumn } from '../dense/reflection.js';
import {
  rotateColumns,
  rotateRows,
  rotationOnto,
  rotationOntoSecond,
  type Rotation,
} from '../dense/rotation.js';

/**
 * A square pencil sE − A, or a matrix A, that is being reduced in place by unitary steps.
 * B follows the operations on the rows, and C those on the columns.
 */
export interface Bordered {
  /** Without E it may have further columns, which follow the operations on the rows. */
  readonly A: Dense;
  /** Without it the steps are similarities. */
  readonly E?: Dense;
  readonly B: Dense;
  readonly C: Dense;
}

/** The rows and columns that have to be kept up to date: from `start`, without `end`. */
export interface Window {
  readonly start: number;
  readonly end: number;
  /** Collects the column rotations that the rows before `start`, and C, are to get later. */
  readonly deferred?: number[];
}

/** The steps of a chase whose column rotations reach the rows above it together. */
export const STEPS_PER_BATCH = 24;

/**
 * Runs rotations that involve no row before `row`. Walking down a column for each of them would
 * miss the cache at every entry, so the rows above get them all at once afterwards.
 */
export function inBatch(
  { A, E, C }: Bordered,
  window: Window,
  row: number,
  work: (window: Window) => void,
): void {
  if (A.complex || A.rows < 2 * STEPS_PER_BATCH) {
    work(window);
    return;
  }
  const deferred: number[] = [];
  work({ start: row, end: window.end, deferred });
  for (const M of E ? [A, E] : [A]) rotateColumnsInTurn(M.rowBlock(window.start, row), deferred);
  if (C.rows > 0) rotateColumnsInTurn(C, deferred);
}

/** Makes A upper Hessenberg, and E upper triangular. */
export function reduceToHessenberg(pencil: Bordered, context: Context): void {
  const { A, E, B, C } = pencil;
  const size = A.rows;
  if (!E) {
    for (let k = 1; k < size - 1; k++) {
      poll(context, 'reflections', k, size);
      const H = reflectColumn(A.block(k, size, k - 1, k));
      applyLeft(H, A.block(k, size, k, A.columns));
      applyLeft(H, B.rowBlock(k));
      applyRight(A.columnBlock(k, size), H);
      applyRight(C.columnBlock(k, size), H);
    }
    return;
  }
  for (let k = 0; k < size - 1; k++) {
    poll(context, 'reflections', k, size);
    const H = reflectColumn(E.block(k, size, k, k + 1));
    for (const M of [E.columnBlock(k + 1), A, B]) applyLeft(H, M.rowBlock(k));
  }
  for (let j = 0; j < size - 2; j++) {
    poll(context, 'rotations', j, size);
    for (let i = size - 2; i > j; i--) annihilate(pencil, i, j, size, { start: 0, end: size });
  }
}

/** Clears A(i + 1, j) against A(i, j). The columns i and i + 1 are zero from row `bottom` on. */
export function annihilate(
  pencil: Bordered,
  i: number,
  j: number,
  bottom: number,
  window: Window,
): void {
  const { A } = pencil;
  if (A.abs(i + 1, j) === 0) return;
  rotatePencil(pencil, i, rotationOnto(A.get(i, j), A.get(i + 1, j)), j, bottom, window);
  A.set(i + 1, j, 0);
}

/**
 * Rotates the rows i and i + 1, which are zero before column `left`. Then rotates the same columns
 * so that E is triangular again or, without E, so that the step is a similarity.
 */
export function rotatePencil(
  { A, E, B, C }: Bordered,
  i: number,
  G: Rotation,
  left: number,
  bottom: number,
  { start, end, deferred }: Window,
): void {
  rotateRows(A, i, i + 1, G, left, end);
  rotateRows(B, i, i + 1, G);
  let Z = G;
  if (E) {
    rotateRows(E, i, i + 1, G, i, end);
    Z = rotationOntoSecond(E.get(i + 1, i), E.get(i + 1, i + 1));
    rotateColumns(E, i, i + 1, Z, start, i + 2);
    E.set(i + 1, i, 0);
  }
  rotateColumns(A, i, i + 1, Z, start, bottom);
  if (deferred) deferred.push(i, Z.c, Z.re);
  else rotateColumns(C, i, i + 1, Z);
}
