import { isComplexField } from '../../algebra/fields/field.js';
import type { Point } from '../../algebra/polynomials/points.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { buildGrid, type Grid } from '../../base/arrays/grid.js';
import { admit, evaluateConstant, evaluateExpression, type Scope } from '../evaluation/evaluate.js';
import { Letters } from '../syntax/letters.js';
import { nameFinder, type Expression } from '../syntax/syntax.js';
import { withPlace } from './sources.js';

/** Evaluates each entry. An error names the entry. */
export function evaluateGrid<T, Entry>(
  grid: Grid<Expression>,
  scope: Scope<T>,
  evaluate: (expression: Expression, scope: Scope<T>) => Entry,
): Grid<Entry> {
  const admitted = admit(grid.entries, scope);
  return buildGrid(grid.rows, grid.columns, (i, j) => {
    try {
      return evaluate(grid.entries[i * grid.columns + j], admitted);
    } catch (error) {
      throw withPlace(`entry (${i + 1}, ${j + 1})`, error);
    }
  });
}

/** A complex value over a field that may lack `i`: a rational function of i, modulo i² + 1. */
export function evaluatePoint<T>(expression: Expression, scope: Scope<T>): Point<T> {
  const { field } = scope;
  const letters = new Letters();
  letters.add(expression);
  if (isComplexField(field) || !letters.hasImaginaryUnit) {
    return { re: evaluateConstant(expression, scope), im: field.zero };
  }
  const unit = nameFinder((name) => name === 'j')(expression) ? 'j' : 'i';
  const { numerator, denominator } = evaluateExpression(expression, { ...scope, variable: unit });
  const modulus = new Polynomial(field, [field.one, field.zero, field.one]);
  const conjugate = denominator.compose(Polynomial.monomial(field, 1).neg());
  const above = numerator.mul(conjugate).remainder(modulus);
  const norm = denominator.mul(conjugate).remainder(modulus).coefficient(0);
  return { re: field.div(above.coefficient(0), norm), im: field.div(above.coefficient(1), norm) };
}
