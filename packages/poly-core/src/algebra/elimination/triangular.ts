import type { Context } from '../../base/runtime/context.js';
import type { Tableau } from './tableau.js';
import { toWeakPopov, type Pivot, type Staircase } from './weak-popov.js';

/** A column outweighs every degree in the columns after it. */
const COLUMN_WEIGHT = 2 ** 32;

/**
 * Takes the first `columns` columns to upper echelon form. It reduces the rows on ever fewer
 * columns, and a row that vanishes on them has its pivot in the column that was just left out.
 * Unlike Euclid's algorithm down each column, this keeps the degrees near those of the result.
 */
export function toTriangular<T>(
  tableau: Tableau<T>,
  rows: readonly number[],
  columns: number,
  context: Context,
): Staircase {
  const whole = toWeakPopov(tableau, rows, { start: 0, end: columns }, context);
  const pivots: Pivot[] = [];
  let rest = whole.pivots;
  for (let column = columns - 1; rest.length > 0; column--) {
    const remaining = rest.map(({ row }) => row);
    const reduced = toWeakPopov(tableau, remaining, { start: 0, end: column }, context);
    for (const row of reduced.zeroRows) {
      const degree = tableau.degree(row, column);
      pivots.unshift({ row, column, degree, weight: degree - column * COLUMN_WEIGHT });
    }
    rest = reduced.pivots;
  }
  return { pivots, zeroRows: whole.zeroRows };
}
