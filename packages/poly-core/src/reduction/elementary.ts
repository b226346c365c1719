import { augmentedTableau } from '../elimination/canonical-form.js';
import { toWeakPopov } from '../elimination/weak-popov.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { Context } from '../runtime/context.js';
import { range } from '../runtime/sequences.js';
import type { Reduction } from './reduce.js';

/**
 * Row reduction by elementary operations, each of which cancels one leading term.
 * Al-Hamadi (1988), sections 2.3 and 2.5.
 */
export function reduceByElementaryOperations<T>(
  A: PolynomialMatrix<T>,
  context: Context,
): Reduction<T> {
  const tableau = augmentedTableau(A);
  const rows = range(A.rows);
  const form = { start: 0, end: A.columns };
  toWeakPopov(tableau, rows, form, context);
  return {
    R: tableau.extract(rows, form),
    U: tableau.extract(rows, { start: A.columns, end: A.columns + A.rows }),
  };
}
