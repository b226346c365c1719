import { requireSquare } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { choosePrimitive } from '../fields/engine.js';
import { fieldMatrix, Matrix } from '../matrices/matrix.js';
import type { PlainMatrix } from '../scalars/plain-values.js';
import { echelon } from './echelon.js';

/**
 * A solution of A·X = B for constant matrices of any shape and rank, or `null` if there is none.
 * In an exact field it uses only the first independent columns of A.
 */
export function solveLinear<T>(
  A: Matrix<T>,
  B: Matrix<T> | PlainMatrix<T>,
  context: Context = {},
): Matrix<T> | null {
  const solve = choosePrimitive(A.field, 'solve', { generic: solveByEchelon<T> });
  return solve(A, fieldMatrix(A.field, B), context);
}

function solveByEchelon<T>(A: Matrix<T>, B: Matrix<T>, context: Context): Matrix<T> | null {
  const { R, pivots } = echelon(A.beside(B), context);
  if (pivots.some((pivot) => pivot >= A.columns)) return null;
  const rows = Matrix.zeros(A.field, A.columns, B.columns).toArray();
  pivots.forEach((pivot, i) => (rows[pivot] = R.row(i).slice(A.columns)));
  return Matrix.from(A.field, rows, B.columns);
}

/** The inverse of a constant matrix. Refuses with `singular` if there is none. */
export function constantInverse<T>(A: Matrix<T>, context: Context = {}): Matrix<T> {
  requireSquare('A matrix to invert', A);
  const inverse = solveLinear(A, Matrix.identity(A.field, A.rows), context);
  if (!inverse) throw new PolymatError('singular', 'A constant matrix to invert is singular.');
  return inverse;
}
