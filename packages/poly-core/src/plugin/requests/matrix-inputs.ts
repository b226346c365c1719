import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import {
  evaluateConstant,
  evaluateExpression,
  evaluatePolynomial,
} from '../../text/evaluation/evaluate.js';
import { evaluateGrid } from '../../text/values/evaluate-shapes.js';
import type { Evaluation, Role, Scanner } from '../contract/input-type.js';

export function scanConstantMatrix(source: unknown, scanner: Scanner): Evaluation<Matrix<unknown>> {
  const grid = scanner.grid(source, 'constant');
  return (scope) => new Matrix(scope.field, evaluateGrid(grid, scope, evaluateConstant));
}

export function scanPolynomialMatrix(
  source: unknown,
  scanner: Scanner,
  role: Role = 'function',
): Evaluation<PolynomialMatrix<unknown>> {
  const grid = scanner.grid(source, role);
  return (scope) =>
    new PolynomialMatrix(scope.field, evaluateGrid(grid, scope, evaluatePolynomial));
}

export function scanRationalMatrix(
  source: unknown,
  scanner: Scanner,
  role: Role = 'function',
): Evaluation<RationalMatrix<unknown>> {
  const grid = scanner.grid(source, role);
  return (scope) => new RationalMatrix(scope.field, evaluateGrid(grid, scope, evaluateExpression));
}
