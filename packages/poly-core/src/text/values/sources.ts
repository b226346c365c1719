import { Fraction } from 'fraction.js';
import { gridOfRows, type Grid } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { Expander, type ExpandOptions } from '../expansion/expander.js';
import { asMatrix } from '../expansion/matrix-algebra.js';
import { parseExpression } from '../parsing/parse.js';
import { readPlainPolynomial } from '../parsing/plain-polynomial.js';
import { SourceText } from '../parsing/source-text.js';
import type { Expression } from '../syntax/syntax.js';

const DECIMAL = /^-?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?$/;

/** An expanded scalar or matrix in a request, where the reader of a file has parsed it already. */
export class ParsedValue {
  constructor(readonly expression: Expression) {}
}

/** A value as a user gives it: an expression, a number, which means its decimal, or a fraction. */
export type ValueSource = string | number | bigint | Fraction | ParsedValue;

/** A matrix as a user gives it: a text such as `[s, 1; 0, s]`, or an array of rows. */
export type MatrixSource = ValueSource | readonly (readonly ValueSource[])[];

export function readExpression(
  source: unknown,
  context: Context,
  options: ExpandOptions = {},
): Expression {
  if (typeof source === 'number') return { kind: 'number', decimal: source };
  if (typeof source === 'string') return readText(source, context, options);
  if (source instanceof ParsedValue) return source.expression;
  if (typeof source === 'bigint') return { kind: 'number', decimal: String(source) };
  if (source instanceof Fraction) return readText(source.toFraction(), context);
  const found = Array.isArray(source) ? 'a list' : source === null ? 'null' : typeof source;
  throw new PolymatError('bad-input', `A number or an expression is needed, not ${found}.`);
}

function readText(text: string, context: Context, options: ExpandOptions = {}): Expression {
  if (DECIMAL.test(text)) return { kind: 'number', decimal: text };
  const plain = readPlainPolynomial(text);
  if (plain) return plain;
  const source = new SourceText(text);
  return new Expander(source, options, context).expand(parseExpression(source, {}, context));
}

/** The entries of a matrix. A single value is a 1 × 1 matrix, and a flat list is one row. */
export function readGrid(
  source: unknown,
  context: Context,
  options: ExpandOptions = {},
): Grid<Expression> {
  const grid = Array.isArray(source)
    ? gridOfRows(readRows(source, context, options))
    : asMatrix(readExpression(source, context, options));
  requireWithinLimit(
    'dimension',
    Math.max(grid.rows, grid.columns),
    'The size of a matrix',
    context,
  );
  return grid;
}

function readRows(
  source: unknown[],
  context: Context,
  options: ExpandOptions,
): readonly (readonly Expression[])[] {
  const rows: unknown[][] = source.every(Array.isArray) ? source : [source];
  return rows.map((row, i) =>
    row.map((entry, j) => {
      try {
        return readExpression(entry, context, options);
      } catch (error) {
        throw withPlace(`entry (${i + 1}, ${j + 1})`, error);
      }
    }),
  );
}

/** The error with the place where it arose before its message. */
export function withPlace(place: string, error: unknown): unknown {
  if (!(error instanceof PolymatError)) return error;
  return new PolymatError(error.code, `${place}: ${error.message}`, error.location);
}
