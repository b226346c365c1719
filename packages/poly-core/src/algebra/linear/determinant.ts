import { requireSquare } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { choosePrimitive } from '../fields/engine.js';
import type { Matrix } from '../matrices/matrix.js';
import { bareiss } from './bareiss.js';
import { modularConstantDeterminant } from './modular-determinants.js';

/** The determinant of a constant matrix. */
export function constantDeterminant<T>(A: Matrix<T>, context: Context = {}): T {
  requireSquare('A', A);
  return choosePrimitive(A.field, 'constantDeterminant', {
    generic: eliminate<T>,
    modular: modularConstantDeterminant,
  })(A, context);
}

function eliminate<T>(A: Matrix<T>, context: Context): T {
  return bareiss(A.field, (a, b) => A.field.div(a, b), A.toArray(), context).determinant;
}
