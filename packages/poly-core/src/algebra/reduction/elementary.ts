import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { toWeakPopov } from '../elimination/weak-popov.js';
import { augmented, withTableau } from '../elimination/with-tableau.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { Reduction } from './reduce.js';

/**
 * Row reduction by elementary operations, each of which cancels one leading term.
 * Al-Hamadi (1988), sections 2.3 and 2.5.
 */
export function reduceByElementaryOperations<T>(
  A: PolynomialMatrix<T>,
  context: Context,
): Reduction<T> {
  const rows = range(A.rows);
  const form = { start: 0, end: A.columns };
  return withTableau(augmented(A), (tableau) => {
    toWeakPopov(tableau, rows, form, context);
    return {
      R: tableau.extract(rows, form),
      U: tableau.extract(rows, { start: A.columns, end: A.columns + A.rows }),
    };
  });
}
