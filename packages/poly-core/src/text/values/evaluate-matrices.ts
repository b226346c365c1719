import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Grid } from '../../base/arrays/grid.js';
import {
  evaluateConstant,
  evaluateExpression,
  evaluatePolynomial,
  type Scope,
} from '../evaluation/evaluate.js';
import type { Expression } from '../syntax/syntax.js';
import { evaluateGrid } from './evaluate-shapes.js';
import { withTypedData } from './typed-data.js';

export function evaluateMatrix<T>(grid: Grid<Expression>, scope: Scope<T>): Matrix<T> {
  return withTypedData(
    grid.entries,
    scope,
    (at) => new Matrix(at.field, evaluateGrid(grid, at, evaluateConstant)),
  );
}

export function evaluatePolynomialMatrix<T>(
  grid: Grid<Expression>,
  scope: Scope<T>,
): PolynomialMatrix<T> {
  const M = withTypedData(
    grid.entries,
    scope,
    (at) => new PolynomialMatrix(at.field, evaluateGrid(grid, at, evaluatePolynomial)),
  );
  return M.withTimebase(scope.timebase);
}

export function evaluateRationalMatrix<T>(
  grid: Grid<Expression>,
  scope: Scope<T>,
): RationalMatrix<T> {
  const M = withTypedData(
    grid.entries,
    scope,
    (at) => new RationalMatrix(at.field, evaluateGrid(grid, at, evaluateExpression)),
  );
  return M.withTimebase(scope.timebase);
}
