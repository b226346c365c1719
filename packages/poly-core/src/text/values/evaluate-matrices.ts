import { hasCapability } from '../../algebra/fields/capabilities.js';
import type { Field } from '../../algebra/fields/field.js';
import { exactField, keepExactData } from '../../algebra/matrices/exact-data.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Grid } from '../../base/arrays/grid.js';
import {
  evaluateConstant,
  evaluateExpression,
  evaluatePolynomial,
  type Scope,
} from '../evaluation/evaluate.js';
import { Letters } from '../syntax/letters.js';
import type { Expression } from '../syntax/syntax.js';
import { evaluateGrid } from './evaluate-shapes.js';

/** A decimal of this length is the shortest one of its double. */
const SHORT_DECIMAL = 15;

export function evaluateMatrix<T>(grid: Grid<Expression>, scope: Scope<T>): Matrix<T> {
  return withExactData(
    grid,
    scope,
    (at) => new Matrix(at.field, evaluateGrid(grid, at, evaluateConstant)),
  );
}

export function evaluatePolynomialMatrix<T>(
  grid: Grid<Expression>,
  scope: Scope<T>,
): PolynomialMatrix<T> {
  const M = withExactData(
    grid,
    scope,
    (at) => new PolynomialMatrix(at.field, evaluateGrid(grid, at, evaluatePolynomial)),
  );
  return M.withTimebase(scope.timebase);
}

export function evaluateRationalMatrix<T>(
  grid: Grid<Expression>,
  scope: Scope<T>,
): RationalMatrix<T> {
  const M = withExactData(
    grid,
    scope,
    (at) => new RationalMatrix(at.field, evaluateGrid(grid, at, evaluateExpression)),
  );
  return M.withTimebase(scope.timebase);
}

/** In `R` and `C` the matrix keeps what was typed, unless its doubles say as much. */
function withExactData<T, M extends AnyMatrix<T>>(
  grid: Grid<Expression>,
  scope: Scope<T>,
  evaluate: (scope: Scope<T>) => M,
): M {
  const matrix = evaluate(scope);
  if (!hasCapability(scope.field, 'floating') || grid.entries.every(isShortNumber)) return matrix;
  return keepExactData(matrix, () => {
    const letters = new Letters();
    for (const entry of grid.entries) letters.add(entry);
    if (letters.needsFloats) return undefined;
    const context = { limits: scope.context.limits };
    return evaluate({ ...scope, field: exactField(scope.field) as Field<T>, context });
  });
}

function isShortNumber(entry: Expression): boolean {
  return (
    entry.kind === 'number' &&
    (typeof entry.decimal === 'number' || entry.decimal.length <= SHORT_DECIMAL)
  );
}
