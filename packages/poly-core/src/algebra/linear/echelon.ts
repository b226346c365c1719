import { poll, type Context } from '../../base/runtime/context.js';
import { floatEchelon } from '../../numeric/orthogonal/rank.js';
import { chooseEngine } from '../fields/engine.js';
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
  return chooseEngine(A.field, {
    generic: gaussJordan<T>,
    modular: modularEchelon,
    rational: rationalEchelon,
    float: floatEchelon,
  })(A, context);
}

function gaussJordan<T>(A: Matrix<T>, context: Context): Echelon<T> {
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
