import { poll, type Context } from '../../base/runtime/context.js';
import type { Ring } from '../fields/field.js';

/**
 * Fraction-free elimination on the rows of [A, B], for a square A over an integral domain.
 * Returns det A and, unless that is zero, the rows of adj(A)·B. Every division is exact.
 */
export function bareiss<Entry>(
  ring: Ring<Entry>,
  divideExactly: (a: Entry, b: Entry) => Entry,
  augmented: readonly (readonly Entry[])[],
  context: Context,
): { determinant: Entry; product: Entry[][] } {
  const size = augmented.length;
  const rows = augmented.map((row) => [...row]);
  let previous = ring.one;
  for (let k = 0; k < size; k++) {
    const found = rows.findIndex((row, i) => i >= k && !ring.isZero(row[k]));
    if (found < 0) return { determinant: ring.zero, product: [] };
    // An exchange with a change of sign keeps the determinant.
    if (found > k) [rows[k], rows[found]] = [rows[found], rows[k].map((a) => ring.neg(a))];
    const pivotRow = rows[k];
    const hasRightSide = pivotRow.length > size;
    for (const row of hasRightSide ? rows : rows.slice(k)) {
      if (row === pivotRow) continue;
      poll(context, 'pivots', k, size);
      for (let j = k + 1; j < row.length; j++) {
        const minor = ring.sub(ring.mul(pivotRow[k], row[j]), ring.mul(row[k], pivotRow[j]));
        row[j] = divideExactly(minor, previous);
      }
    }
    previous = pivotRow[k];
  }
  return { determinant: previous, product: rows.map((row) => row.slice(size)) };
}
