import type { Matrix } from '../../algebra/matrices/matrix.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import {
  evaluateMatrix,
  evaluatePolynomialMatrix,
  evaluateRationalMatrix,
} from '../values/evaluate-matrices.js';
import type { Evaluation, Role, Scanner } from './input-type.js';

export function scanConstantMatrix(source: unknown, scanner: Scanner): Evaluation<Matrix<unknown>> {
  const grid = scanner.grid(source, 'constant');
  return (scope) => evaluateMatrix(grid, scope);
}

export function scanPolynomialMatrix(
  source: unknown,
  scanner: Scanner,
  role: Role = 'function',
): Evaluation<PolynomialMatrix<unknown>> {
  const grid = scanner.grid(source, role);
  return (scope) => evaluatePolynomialMatrix(grid, scope);
}

export function scanRationalMatrix(
  source: unknown,
  scanner: Scanner,
  role: Role = 'function',
): Evaluation<RationalMatrix<unknown>> {
  const grid = scanner.grid(source, role);
  return (scope) => evaluateRationalMatrix(grid, scope);
}
