import { requireSquare } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { floatDeterminant } from '../../numeric/orthogonal/lu.js';
import { modularConstantDeterminant } from '../cramer/modular-cramer.js';
import { chooseEngine } from '../fields/engine.js';
import type { Matrix } from '../matrices/matrix.js';
import { bareiss } from './bareiss.js';

/** The determinant of a constant matrix. */
export function constantDeterminant<T>(A: Matrix<T>, context: Context = {}): T {
  requireSquare('A', A);
  return chooseEngine(A.field, {
    generic: eliminate<T>,
    modular: modularConstantDeterminant,
    float: floatDeterminant,
  })(A, context);
}

function eliminate<T>(A: Matrix<T>, context: Context): T {
  return bareiss(A.field, (a, b) => A.field.div(a, b), A.toArray(), context).determinant;
}
