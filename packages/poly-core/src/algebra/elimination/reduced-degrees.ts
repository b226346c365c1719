import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { toWeakPopov } from './weak-popov.js';
import { withTableau } from './with-tableau.js';

/** The degrees of the nonzero rows of a reduced form of A, found without its transform. */
export function reducedRowDegrees<T>(A: PolynomialMatrix<T>, context: Context): number[] {
  const order = { start: 0, end: A.columns };
  const { pivots } = withTableau(A, (tableau) =>
    toWeakPopov(tableau, range(A.rows), order, context),
  );
  return pivots.map(({ degree }) => degree);
}
