import { complement } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { choosePrimitive } from '../fields/engine.js';
import { Matrix } from '../matrices/matrix.js';
import { echelon } from './echelon.js';
import { modularRank } from './modular-echelon.js';

/** The rank of a constant matrix. */
export function constantRank<T>(A: Matrix<T>, context: Context = {}): number {
  return choosePrimitive(A.field, 'constantRank', {
    generic: countPivots<T>,
    modular: modularRank,
  })(A, context);
}

function countPivots<T>(A: Matrix<T>, context: Context): number {
  return echelon(A, context).pivots.length;
}

/** A basis N, in columns, of the vectors with A·v = 0. */
export function nullSpace<T>(A: Matrix<T>, context: Context = {}): Matrix<T> {
  return choosePrimitive(A.field, 'nullSpace', { generic: echelonNullSpace<T> })(A, context);
}

function echelonNullSpace<T>(A: Matrix<T>, context: Context): Matrix<T> {
  const { field } = A;
  const { R, pivots } = echelon(A, context);
  const free = complement(pivots, A.columns);
  const rows = Matrix.identity(field, A.columns).selectColumns(free).toArray();
  pivots.forEach((pivot, i) => (rows[pivot] = free.map((j) => field.neg(R.get(i, j)))));
  return Matrix.from(field, rows, free.length);
}
