import type { Grid } from '../../base/arrays/grid.js';
import { maximum, sum } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { modularMatrixProduct, multiplyStacks } from '../convolution/product.js';
import { chooseEngine, choosePrimitive } from '../fields/engine.js';
import type { Field, Ring } from '../fields/field.js';
import { Polynomial, polynomialRing } from '../polynomials/polynomial.js';
import { stackOfPolynomials, unstack } from '../residues/stack.js';

/** The product of two constant matrices whose shapes fit. */
export function multiplyConstants<T>(
  field: Field<T>,
  A: Grid<T>,
  B: Grid<T>,
  context: Context,
): Grid<T> {
  return choosePrimitive(field, 'matrixProduct', {
    generic: multiplyOverRing<T>,
    modular: modularMatrixProduct,
  })(field, A, B, context);
}

/** The product of two polynomial matrices whose shapes fit. */
export function multiplyPolynomials<T>(
  field: Field<T>,
  A: Grid<Polynomial<T>>,
  B: Grid<Polynomial<T>>,
  context: Context,
): Grid<Polynomial<T>> {
  return chooseEngine(field, { generic: multiplyEntries<T>, modular: multiplyAsStacks })(
    field,
    A,
    B,
    context,
  );
}

function multiplyEntries<T>(
  field: Field<T>,
  A: Grid<Polynomial<T>>,
  B: Grid<Polynomial<T>>,
  context: Context,
): Grid<Polynomial<T>> {
  return multiplyOverRing(polynomialRing(field), A, B, context);
}

function multiplyAsStacks<T>(
  field: Field<T>,
  A: Grid<Polynomial<T>>,
  B: Grid<Polynomial<T>>,
  context: Context,
): Grid<Polynomial<T>> {
  if (isMostlyPadding(A) || isMostlyPadding(B)) return multiplyEntries(field, A, B, context);
  const [left, right] = [A, B].map((M) => stackOfPolynomials(M, field.zero));
  const lists = unstack(multiplyStacks(field, left, right, context));
  const entries = lists.map((coefficients) => new Polynomial(field, coefficients));
  return { rows: A.rows, columns: B.columns, entries };
}

/** Whether a few long entries would make a large stack of zeros. */
function isMostlyPadding<T>({ entries }: Grid<Polynomial<T>>): boolean {
  const lengths = entries.map(({ coefficients }) => coefficients.length);
  return maximum(lengths) * entries.length > 100 * sum(lengths) + 1e5;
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
