import { requireSquare } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { choosePrimitive } from '../fields/engine.js';
import { bareiss } from '../linear/bareiss.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { modularDeterminant } from './modular-cramer.js';

/** The determinant of a polynomial matrix. */
export function determinant<T>(A: PolynomialMatrix<T>, context: Context = {}): Polynomial<T> {
  requireSquare('A', A);
  return choosePrimitive(A.field, 'determinant', {
    generic: bareissDeterminant<T>,
    modular: modularDeterminant,
  })(A, context);
}

export function bareissDeterminant<T>(A: PolynomialMatrix<T>, context: Context): Polynomial<T> {
  return bareiss(A.ring, (a, b) => a.quotient(b), A.toArray(), context).determinant;
}
