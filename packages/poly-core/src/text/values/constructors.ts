import type { Field } from '../../algebra/fields/field.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Point } from '../../algebra/polynomials/points.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { completeModel, type Model } from '../../algebra/state-space/model.js';
import type { Grid } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import {
  evaluateConstant,
  evaluateExpression,
  evaluatePolynomial,
  type Scope,
} from '../evaluation/evaluate.js';
import { chooseVariable, Letters } from '../syntax/letters.js';
import type { Expression } from '../syntax/syntax.js';
import { evaluateGrid, evaluatePoint } from './evaluate-shapes.js';
import { readExpression, readGrid, type MatrixSource, type ValueSource } from './sources.js';

// The indeterminate of these is `context.variable`, or else the letter that occurs in the text.

/** A value of the field, as in `scalar(Q, '0.1')`. */
export function scalar<T>(field: Field<T>, source: ValueSource, context: Context = {}): T {
  return evaluateConstant(readExpression(source, context), { field, variable: '', context });
}

/** As in `polynomial(Q, '(s + 1)^2')`. */
export function polynomial<T>(
  field: Field<T>,
  source: ValueSource,
  context: Context = {},
): Polynomial<T> {
  const expression = readExpression(source, context);
  return evaluatePolynomial(expression, scopeOf(field, [expression], context));
}

/** As in `rationalFunction(Q, '1/(s + 1)')`. */
export function rationalFunction<T>(
  field: Field<T>,
  source: ValueSource,
  context: Context = {},
): RationalFunction<T> {
  const expression = readExpression(source, context);
  return evaluateExpression(expression, scopeOf(field, [expression], context));
}

/** A constant matrix, as in `matrix(Q, '[0, 1; -2, -0.3]')`. */
export function matrix<T>(field: Field<T>, source: MatrixSource, context: Context = {}): Matrix<T> {
  const scope = { field, variable: '', context };
  return new Matrix(field, evaluateGrid(readGrid(source, context), scope, evaluateConstant));
}

/** As in `polynomialMatrix(Q, '[s, 1; 0, s]')`. */
export function polynomialMatrix<T>(
  field: Field<T>,
  source: MatrixSource,
  context: Context = {},
): PolynomialMatrix<T> {
  return new PolynomialMatrix(field, readEntries(field, source, context, evaluatePolynomial));
}

/** A rational matrix, as in `transferMatrix(Q, '[1/(s+1), 0; 1/s, s/(s+2)]')`. */
export function transferMatrix<T>(
  field: Field<T>,
  source: MatrixSource,
  context: Context = {},
): RationalMatrix<T> {
  return new RationalMatrix(field, readEntries(field, source, context, evaluateExpression));
}

/** As in `stateSpace(Q, { A: '[0, 1; 0, 0]', B: '[0; 1]', C: '[1, 0]' })`. */
export function stateSpace<T>(
  field: Field<T>,
  sources: Readonly<
    Record<'A' | 'B' | 'C', MatrixSource> & Partial<Record<'D' | 'E', MatrixSource>>
  >,
  context: Context = {},
): Model<T> {
  const [A, B, C] = [sources.A, sources.B, sources.C].map((M) => matrix(field, M, context));
  const [D, E] = [sources.D, sources.E].map((M) =>
    M === undefined ? M : matrix(field, M, context),
  );
  return completeModel({
    A,
    B: B.rows === 0 && D ? Matrix.zeros(field, 0, D.columns) : B,
    C,
    D,
    E,
  });
}

/** Wanted poles or zeros, as in `points(Q, '[-1, -2+i, -2-i]')`. */
export function points<T>(
  field: Field<T>,
  source: string | readonly ValueSource[],
  context: Context = {},
): Point<T>[] {
  const scope = { field, variable: '', context };
  return readGrid(source, context).entries.map((entry) => evaluatePoint(entry, scope));
}

function readEntries<T, Entry>(
  field: Field<T>,
  source: MatrixSource,
  context: Context,
  evaluate: (expression: Expression, scope: Scope<T>) => Entry,
): Grid<Entry> {
  const grid = readGrid(source, context);
  return evaluateGrid(grid, scopeOf(field, grid.entries, context), evaluate);
}

function scopeOf<T>(
  field: Field<T>,
  expressions: readonly Expression[],
  context: Context,
): Scope<T> {
  const letters = new Letters();
  for (const expression of expressions) letters.add(expression);
  const free = [...letters.names].filter((name) => !field.symbols?.has(name));
  return { field, variable: context.variable ?? chooseVariable(free) ?? '', context };
}
