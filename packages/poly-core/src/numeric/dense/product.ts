import type { Field } from '../../algebra/fields/field.js';
import type { Grid } from '../../base/arrays/grid.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { Dense } from './dense.js';
import { addProduct, withScratch } from './kernels.js';

/** The multiplications between two polls. */
const WORK_PER_POLL = 2 ** 27;

/** A fresh A·B. */
export function multiply(A: Dense, B: Dense, context: Context = {}): Dense {
  const C = Dense.zeros(A.rows, B.columns, A.complex || B.complex);
  const height = Math.ceil(WORK_PER_POLL / (A.columns * B.columns + 1));
  for (let top = 0; top < A.rows; top += height) {
    if (top > 0) poll(context, 'rows of a product', top, A.rows);
    const bottom = Math.min(top + height, A.rows);
    addProduct(C.rowBlock(top, bottom), A.rowBlock(top, bottom), B);
  }
  return C;
}

/** M ← (I − X·Y)·M */
export function updateFromLeft(M: Dense, X: Dense, Y: Dense): void {
  withScratch(M, Y.rows, M.columns, (inner) => addProduct(M, X, addProduct(inner, Y, M), -1));
}

/** M ← M·(I − X·Y) */
export function updateFromRight(M: Dense, X: Dense, Y: Dense): void {
  withScratch(M, M.rows, X.columns, (inner) => addProduct(M, addProduct(inner, M, X), Y, -1));
}

/** The product of constant matrices in `R` and `C`. */
export function floatProduct<T>(
  field: Field<T>,
  A: Grid<T>,
  B: Grid<T>,
  context: Context,
): Grid<T> {
  return multiply(Dense.of({ ...A, field }), Dense.of({ ...B, field }), context).toMatrix(field);
}
