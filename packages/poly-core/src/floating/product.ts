import type { Field } from '../fields/field.js';
import type { Grid } from '../matrices/grid.js';
import { poll, type Context } from '../runtime/context.js';
import { Dense } from './dense.js';
import { addProduct } from './kernels.js';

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

/** The product of constant matrices in `R` and `C`. */
export function floatProduct<T>(
  field: Field<T>,
  A: Grid<T>,
  B: Grid<T>,
  context: Context,
): Grid<T> {
  return multiply(Dense.of({ ...A, field }), Dense.of({ ...B, field }), context).toMatrix(field);
}
