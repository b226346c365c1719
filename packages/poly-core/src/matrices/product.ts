import { chooseEngine } from '../fields/engine.js';
import { floatProduct } from '../floating/product.js';
import type { Field, Ring } from '../fields/field.js';
import { polynomialRing, type Polynomial } from '../polynomials/polynomial.js';
import { poll, type Context } from '../runtime/context.js';
import type { Grid } from './grid.js';

/** The product of two constant matrices whose shapes fit. */
export function multiplyConstants<T>(
  field: Field<T>,
  A: Grid<T>,
  B: Grid<T>,
  context: Context,
): Grid<T> {
  return chooseEngine(field, { generic: multiplyOverRing<T>, float: floatProduct })(
    field,
    A,
    B,
    context,
  );
}

/** The product of two polynomial matrices whose shapes fit. */
export function multiplyPolynomials<T>(
  field: Field<T>,
  A: Grid<Polynomial<T>>,
  B: Grid<Polynomial<T>>,
  context: Context,
): Grid<Polynomial<T>> {
  return multiplyOverRing(polynomialRing(field), A, B, context);
}

export function multiplyOverRing<Entry>(
  ring: Ring<Entry>,
  A: Grid<Entry>,
  B: Grid<Entry>,
  context: Context,
): Grid<Entry> {
  const { columns } = B;
  const entries = new Array<Entry>(A.rows * columns).fill(ring.zero);
  for (let i = 0; i < A.rows; i++) {
    poll(context, 'rows of a product', i, A.rows);
    for (let k = 0; k < A.columns; k++) {
      const a = A.entries[i * A.columns + k];
      if (ring.isZero(a)) continue;
      for (let j = 0; j < columns; j++) {
        const at = i * columns + j;
        entries[at] = ring.add(entries[at], ring.mul(a, B.entries[k * columns + j]));
      }
    }
  }
  return { rows: A.rows, columns, entries };
}
