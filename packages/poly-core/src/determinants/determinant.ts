import { chooseEngine } from '../fields/engine.js';
import { floatPolynomialDeterminant } from '../evaluation/cramer.js';
import { bareiss } from '../linear/bareiss.js';
import { requireSquare } from '../matrices/grid.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { modularDeterminant } from '../modular/primitives/determinants.js';
import { parametricDeterminant } from '../multivariate/elimination.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import type { Context } from '../runtime/context.js';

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
