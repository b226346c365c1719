import { requireSquare } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { floatPolynomialDeterminant } from '../../numeric/evaluation/cramer.js';
import { chooseEngine } from '../fields/engine.js';
import { bareiss } from '../linear/bareiss.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { parametricDeterminant } from '../parameters/elimination.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { modularDeterminant } from './modular-cramer.js';

/** The determinant of a polynomial matrix. */
export function determinant<T>(A: PolynomialMatrix<T>, context: Context = {}): Polynomial<T> {
  requireSquare('A', A);
  return chooseEngine(A.field, {
    generic: bareissDeterminant<T>,
    modular: modularDeterminant,
    float: floatPolynomialDeterminant,
    parametric: parametricDeterminant,
  })(A, context);
}

export function bareissDeterminant<T>(A: PolynomialMatrix<T>, context: Context): Polynomial<T> {
  return bareiss(A.ring, (a, b) => a.quotient(b), A.toArray(), context).determinant;
}
