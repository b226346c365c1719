import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { hasCapability } from '../fields/capabilities.js';
import { choosePrimitive } from '../fields/engine.js';
import { Matrix } from '../matrices/matrix.js';
import { modularEchelon, rationalEchelon } from './modular-echelon.js';

export interface Echelon<T> {
  /** The nonzero rows of the reduced row echelon form. */
  readonly R: Matrix<T>;
  /** The columns of their leading ones, ascending: the first independent columns of A. */
  readonly pivots: number[];
}

/** The reduced row echelon form of a constant matrix. */
export function echelon<T>(A: Matrix<T>, context: Context = {}): Echelon<T> {
  return choosePrimitive(A.field, 'echelon', {
    generic: gaussJordan<T>,
    modular: modularEchelon,
    rational: rationalEchelon,
  })(A, context);
}

function gaussJordan<T>(A: Matrix<T>, context: Context): Echelon<T> {
  if (hasCapability(A.field, 'floating')) {
    const message = `${A.field.name} rounds, and has no engine to decide ranks. Derive it from R or C.`;
    throw new PolymatError('unsupported-field', message);
  }
  const { field } = A;
  const rows = A.toArray();
  const pivots: number[] = [];
  for (let j = 0; j < A.columns && pivots.length < A.rows; j++) {
    poll(context, 'pivots', j, A.columns);
    const rank = pivots.length;
    const found = rows.findIndex((row, i) => i >= rank && !field.isZero(row[j]));
    if (found < 0) continue;
    const inverse = field.inv(rows[found][j]);
    const pivotRow = rows[found].map((entry) => field.mul(entry, inverse));
    rows[found] = rows[rank];
    rows[rank] = pivotRow;
    for (const row of rows) {
      const factor = row[j];
      if (row === pivotRow || field.isZero(factor)) continue;
      for (let k = j; k < A.columns; k++)
        row[k] = field.sub(row[k], field.mul(factor, pivotRow[k]));
    }
    pivots.push(j);
  }
  return { R: Matrix.from(field, rows.slice(0, pivots.length), A.columns), pivots };
}
