import type { Complex, Field } from '../../algebra/fields/field.js';
import { describeField, requireSameField } from '../../algebra/fields/requirements.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { fieldPoint, type Point } from '../../algebra/polynomials/points.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { fieldValue, isPlainValue, type PlainValue } from '../../algebra/scalars/plain-values.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import type { SystemLike } from '../../systems/forms/system.js';
import { transferOf } from '../../systems/forms/transfer.js';
import {
  matrix,
  points,
  polynomial,
  polynomialMatrix,
  scalar,
  transferMatrix,
} from './constructors.js';
import { ParsedValue, type MatrixSource, type ValueSource } from './sources.js';

// A library function takes a value as it is, or as a user would type it.

/** A value of the field, or a number or an expression that means one. */
export type ScalarLike<T> = T | ValueSource;
export type MatrixLike<T> = Matrix<T> | MatrixSource | readonly (readonly ScalarLike<T>[])[];
export type PolynomialLike<T> = Polynomial<T> | ValueSource;
export type PolynomialMatrixLike<T> = SystemLike<T> | MatrixLike<T>;
export type TransferMatrixLike<T> = SystemLike<T> | MatrixLike<T>;
/** Wanted poles or zeros: a list of points, numbers or expressions, or the text of one. */
export type PointsLike<T> = ValueSource | readonly (Complex<ScalarLike<T>> | ScalarLike<T>)[];

export function toScalar<T>(field: Field<T>, value: ScalarLike<T>, context: Context = {}): T {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new PolymatError('bad-input', `${value} is not a finite number.`);
  const isText =
    (typeof value === 'string' && typeof field.zero !== 'string') || value instanceof ParsedValue;
  if (isText) return scalar(field, value as ValueSource, context);
  const found = fieldValue(field, value as T | PlainValue);
  if (resemblesValue(field, found)) return found;
  const message = `A value of ${describeField(field)} is needed: a number, a text or a scalar.`;
  throw new PolymatError('bad-input', message);
}

/** Values are bare, so another object shows only by having none of the parts of the field's 1. */
function resemblesValue({ one }: Field<unknown>, value: unknown): boolean {
  if (typeof value !== 'object') return true;
  if (typeof one !== 'object') return false;
  const parts = Object.keys(one as object);
  return (
    parts.length === 0 || parts.some((part) => part in (value as object)) || Array.isArray(one)
  );
}

export function toMatrix<T>(
  field: Field<T>,
  value: MatrixLike<T>,
  context: Context = {},
): Matrix<T> {
  if (value instanceof Matrix) return requireField(field, value);
  if (isTyped(value)) return matrix(field, value, context);
  if (!Array.isArray(value))
    throw new PolymatError('bad-input', 'A constant matrix is needed, or an array of its rows.');
  const rows = (value.every(Array.isArray) ? value : [value]) as ScalarLike<T>[][];
  return Matrix.from(
    field,
    rows.map((row) => row.map((entry) => toScalar(field, entry, context))),
  );
}

export function toPolynomial<T>(
  field: Field<T>,
  value: PolynomialLike<T>,
  context: Context = {},
): Polynomial<T> {
  return value instanceof Polynomial
    ? requireField(field, value)
    : polynomial(field, value, context);
}

/** The transfer matrix of a system too, if that is polynomial. */
export function toPolynomialMatrix<T>(
  field: Field<T>,
  value: PolynomialMatrixLike<T>,
  context: Context = {},
): PolynomialMatrix<T> {
  if (value instanceof PolynomialMatrix) return requireField(field, value);
  if (isTyped(value)) return polynomialMatrix(field, value, context);
  if (value instanceof Matrix || Array.isArray(value))
    return PolynomialMatrix.of(toMatrix(field, value, context));
  const G = toTransferMatrix(field, value, context);
  if (G.strictlyProperPart().isZero()) return G.polynomialPart().withTimebase(G.timebase);
  throw new PolymatError('bad-input', 'A polynomial matrix is needed, but this one has poles.');
}

/** The transfer matrix of any system too, with its time. */
export function toTransferMatrix<T>(
  field: Field<T>,
  value: TransferMatrixLike<T>,
  context: Context = {},
): RationalMatrix<T> {
  if (isTyped(value)) return transferMatrix(field, value, context);
  const system = Array.isArray(value) ? toMatrix(field, value, context) : (value as SystemLike<T>);
  return requireField(field, transferOf(system, context));
}

export function toPoints<T>(
  field: Field<T>,
  value: PointsLike<T>,
  context: Context = {},
): Point<T>[] {
  if (!Array.isArray(value))
    return points(field, typeof value === 'string' ? value : [value as ValueSource], context);
  return value.map((item: unknown) => {
    if (typeof item === 'string' || item instanceof ParsedValue)
      return points(field, [item], context)[0];
    const isPair = typeof item === 'object' && item !== null && 're' in item && 'im' in item;
    if (!isPair) return { re: toScalar(field, item as T, context), im: field.zero };
    const [re, im] = [item.re, item.im].map((part) => toScalar(field, part as T, context));
    return fieldPoint(field, { re, im });
  });
}

/** Whether it is all text and numbers. */
function isTyped(value: unknown): value is MatrixSource {
  return Array.isArray(value)
    ? value.every(isTyped)
    : isPlainValue(value) || value instanceof ParsedValue;
}

function requireField<Value extends { readonly field: Field<unknown> }>(
  field: Field<unknown>,
  value: Value,
): Value {
  requireSameField(field, value.field);
  return value;
}
