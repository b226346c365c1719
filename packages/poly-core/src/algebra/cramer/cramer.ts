import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { choosePrimitive } from '../fields/engine.js';
import { bareiss } from '../linear/bareiss.js';
import type { LeftFraction, RightFraction } from '../matrices/fraction.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { RationalMatrix } from '../matrices/rational-matrix.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { modularCramer } from './modular-cramer.js';

/** A⁻¹·B = N / determinant */
export interface CramerSolution<T> {
  /** adj(A)·B */
  readonly N: PolynomialMatrix<T>;
  readonly determinant: Polynomial<T>;
}

/** det A and adj(A)·B for a square polynomial A, or `null` if A is singular. */
export function cramer<T>(
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context = {},
): CramerSolution<T> | null {
  requireSquare('A', A);
  requireShape('B', B, { rows: A.rows });
  return choosePrimitive(A.field, 'cramer', {
    generic: bareissSolution<T>,
    modular: modularCramer,
  })(A, B, context);
}

function bareissSolution<T>(
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context,
): CramerSolution<T> | null {
  const rows = A.beside(B).toArray();
  const { determinant, product } = bareiss(A.ring, (a, b) => a.quotient(b), rows, context);
  if (determinant.isZero()) return null;
  return { N: PolynomialMatrix.from(A.field, product, B.columns), determinant };
}

/** `cramer` for a matrix that must be nonsingular. */
export function regularCramer<T>(
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context,
  name: string,
): CramerSolution<T> {
  const solution = cramer(A, B, context);
  if (!solution) {
    throw new PolymatError(
      'singular',
      `${name} is singular: its determinant is the zero polynomial.`,
    );
  }
  return solution;
}

/** A⁻¹·B. Refuses with `singular` if det A = 0, and calls A by `name` then. */
export function leftQuotient<T>(
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context = {},
  name = 'The denominator',
): RationalMatrix<T> {
  const { N, determinant } = regularCramer(A, B, context, name);
  return RationalMatrix.over(N, determinant, context);
}

/** B·A⁻¹. Refuses as `leftQuotient` does. */
export function rightQuotient<T>(
  B: PolynomialMatrix<T>,
  A: PolynomialMatrix<T>,
  context: Context = {},
  name?: string,
): RationalMatrix<T> {
  return leftQuotient(A.transpose(), B.transpose(), context, name).transpose();
}

/** Nr·Dr⁻¹ or Dl⁻¹·Nl. */
export function transferOfFraction<T>(
  fraction: RightFraction<T> | LeftFraction<T>,
  context: Context,
): RationalMatrix<T> {
  if ('Nr' in fraction) return rightQuotient(fraction.Nr, fraction.Dr, context, 'Dr');
  return leftQuotient(fraction.Dl, fraction.Nl, context, 'Dl');
}
