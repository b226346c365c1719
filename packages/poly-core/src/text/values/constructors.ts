import type { Field } from '../../algebra/fields/field.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Point } from '../../algebra/polynomials/points.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import type { Timebase } from '../../algebra/polynomials/time.js';
import { completeModel, type Model } from '../../algebra/state-space/model.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { statedTimebase, type TimeOptions } from '../../systems/forms/timebase.js';
import {
  evaluateConstant,
  evaluateExpression,
  evaluatePolynomial,
  type Scope,
} from '../evaluation/evaluate.js';
import { chooseVariable, Letters } from '../syntax/letters.js';
import type { Expression } from '../syntax/syntax.js';
import {
  evaluateMatrix,
  evaluatePolynomialMatrix,
  evaluateRationalMatrix,
} from './evaluate-matrices.js';
import { evaluatePoint } from './evaluate-shapes.js';
import { readExpression, readGrid, type MatrixSource, type ValueSource } from './sources.js';
import { withTypedData } from './typed-data.js';

// The indeterminate of these is `context.variable`, or else the letter that occurs in the text.

/** The time of a matrix in each of the usual letters. */
const TIMEBASES = new Map<string, Timebase>([
  ['s', { time: 'continuous' }],
  ['z', { time: 'discrete' }],
]);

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
  const scope = scopeOf(field, [expression], context);
  return withTypedData([expression], scope, (at) => evaluatePolynomial(expression, at));
}

/** As in `rationalFunction(Q, '1/(s + 1)')`. */
export function rationalFunction<T>(
  field: Field<T>,
  source: ValueSource,
  context: Context = {},
): RationalFunction<T> {
  const expression = readExpression(source, context);
  const scope = scopeOf(field, [expression], context);
  return withTypedData([expression], scope, (at) => evaluateExpression(expression, at));
}

/** A constant matrix, as in `matrix(Q, '[0, 1; -2, -0.3]')`. */
export function matrix<T>(field: Field<T>, source: MatrixSource, context: Context = {}): Matrix<T> {
  const scope = { field, variable: '', context };
  return evaluateMatrix(readGrid(source, context), scope);
}

/** As in `polynomialMatrix(Q, '[s, 1; 0, s]')`. */
export function polynomialMatrix<T>(
  field: Field<T>,
  source: MatrixSource,
  context: Context = {},
): PolynomialMatrix<T> {
  const grid = readGrid(source, context);
  return evaluatePolynomialMatrix(grid, scopeOf(field, grid.entries, context));
}

/** A rational matrix, as in `transferMatrix(Q, '[1/(s+1), 0; 1/s, s/(s+2)]')`. */
export function transferMatrix<T>(
  field: Field<T>,
  source: MatrixSource,
  context: Context = {},
): RationalMatrix<T> {
  const grid = readGrid(source, context);
  return evaluateRationalMatrix(grid, scopeOf(field, grid.entries, context));
}

/** As in `stateSpace(Q, { A: '[0, 1; 0, 0]', B: '[0; 1]', C: '[1, 0]' })`. */
export function stateSpace<T>(
  field: Field<T>,
  sources: Readonly<
    Record<'A' | 'B' | 'C', MatrixSource> & Partial<Record<'D' | 'E', MatrixSource>>
  > &
    TimeOptions,
  context: Context = {},
): Model<T> {
  requireNoMisspeltOptions('stateSpace', sources, ['A', 'B', 'C', 'D', 'E', 'time', 'sampleTime']);
  const [A, B, C] = [sources.A, sources.B, sources.C].map((M) => matrix(field, M, context));
  const [D, E] = [sources.D, sources.E].map((M) =>
    M === undefined ? M : matrix(field, M, context),
  );
  return completeModel({
    A: A.withTimebase(statedTimebase({ ...sources, A, B, C, D, E })),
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

function scopeOf<T>(
  field: Field<T>,
  expressions: readonly Expression[],
  context: Context,
): Scope<T> {
  const letters = new Letters();
  for (const expression of expressions) letters.add(expression);
  const free = [...letters.names].filter((name) => !field.symbols?.has(name));
  const variable = context.variable ?? chooseVariable(free) ?? '';
  return { field, variable, context, timebase: TIMEBASES.get(variable) };
}
