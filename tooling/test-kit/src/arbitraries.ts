import {
  isComplexField,
  Matrix,
  Polynomial,
  PolynomialMatrix,
  RationalFunction,
  RationalMatrix,
  type Field,
  type Model,
  type Shape,
} from '@polymat/poly-core';
import fc, { type Arbitrary } from 'fast-check';

/** A dimension that is not fixed is drawn from 0 to `size`, so empty shapes occur. */
export interface MatrixOptions extends Partial<Shape> {
  readonly size?: number;
  readonly square?: boolean;
  /** The highest degree of an entry; 2 by default. */
  readonly degree?: number;
}

/** Small values, often zero, so that singular cases are common. */
export function elements<T>(field: Field<T>): Arbitrary<T> {
  const integers = fc.integer({ min: -4, max: 4 }).map((n) => field.fromInteger(n));
  const units = [
    ...(field.symbols?.values() ?? []),
    ...(isComplexField(field) ? [field.imaginaryUnit] : []),
  ];
  if (field.characteristic !== 2n) units.push(field.inv(field.fromInteger(2)));
  const mixed = fc
    .tuple(integers, integers, fc.constantFrom(field.one, ...units))
    .map(([a, b, unit]) => field.add(a, field.mul(b, unit)));
  return fc.oneof(fc.constant(field.zero), integers, integers, mixed);
}

export function polynomials<T>(field: Field<T>, degree = 2): Arbitrary<Polynomial<T>> {
  return fc
    .array(elements(field), { maxLength: degree + 1, size: 'max' })
    .map((coefficients) => new Polynomial(field, coefficients));
}

export function monicPolynomials<T>(field: Field<T>, degree = 2): Arbitrary<Polynomial<T>> {
  return fc
    .array(elements(field), { maxLength: degree, size: 'max' })
    .map((lower) => new Polynomial(field, [...lower, field.one]));
}

export function constantMatrices<T>(
  field: Field<T>,
  options: MatrixOptions = {},
): Arbitrary<Matrix<T>> {
  return grids(elements(field), options).map((grid) => new Matrix(field, grid));
}

export function polynomialMatrices<T>(
  field: Field<T>,
  options: MatrixOptions = {},
): Arbitrary<PolynomialMatrix<T>> {
  return grids(polynomials(field, options.degree), options).map(
    (grid) => new PolynomialMatrix(field, grid),
  );
}

/** Products through a random inner dimension, whose rank is often deficient. */
export function lowRankMatrices<T>(
  field: Field<T>,
  options: MatrixOptions = {},
): Arbitrary<PolynomialMatrix<T>> {
  const { degree = 1, size = 3 } = options;
  return fc
    .tuple(shapes(options), fc.nat(size))
    .chain(([{ rows, columns }, inner]) =>
      fc
        .tuple(
          polynomialMatrices(field, { rows, columns: inner, degree }),
          polynomialMatrices(field, { rows: inner, columns, degree }),
        )
        .map(([left, right]) => left.mul(right)),
    );
}

/** Products of a lower and an upper triangular matrix with ones on their diagonals. */
export function unimodularMatrices<T>(
  field: Field<T>,
  size: number,
  degree = 1,
): Arbitrary<PolynomialMatrix<T>> {
  const identity = PolynomialMatrix.identity(field, size);
  return polynomialMatrices(field, { rows: size, columns: size, degree }).map((M) => {
    const lower = M.map((entry, i, j) => (i > j ? entry : identity.get(i, j)));
    const upper = M.map((entry, i, j) => (i < j ? entry : identity.get(i, j)));
    return lower.mul(upper);
  });
}

/** Proper and improper ones. */
export function rationalMatrices<T>(
  field: Field<T>,
  options: MatrixOptions = {},
): Arbitrary<RationalMatrix<T>> {
  const entries = fc
    .tuple(polynomials(field, options.degree), monicPolynomials(field, options.degree))
    .map(([numerator, denominator]) => RationalFunction.of(numerator, denominator));
  return grids(entries, options).map((grid) => new RationalMatrix(field, grid));
}

/** Models without `E`, with up to `states` states. The shape is that of the transfer matrix. */
export function models<T>(
  field: Field<T>,
  options: MatrixOptions & { readonly states?: number } = {},
): Arbitrary<Model<T>> {
  return fc
    .tuple(shapes(options), fc.nat(options.states ?? 4))
    .chain(([{ rows, columns }, states]) =>
      fc
        .tuple(
          constantMatrices(field, { rows: states, columns: states }),
          constantMatrices(field, { rows: states, columns }),
          constantMatrices(field, { rows, columns: states }),
          fc.oneof(
            fc.constant(Matrix.zeros(field, rows, columns)),
            constantMatrices(field, { rows, columns }),
          ),
        )
        .map(([A, B, C, D]) => ({ A, B, C, D })),
    );
}

function shapes({ rows, columns, size = 3, square = false }: MatrixOptions): Arbitrary<Shape> {
  return fc.tuple(fc.nat(size), fc.nat(size)).map(([height, width]) => ({
    rows: rows ?? height,
    columns: columns ?? (square ? (rows ?? height) : width),
  }));
}

function grids<Entry>(
  entry: Arbitrary<Entry>,
  options: MatrixOptions,
): Arbitrary<Shape & { entries: Entry[] }> {
  return shapes(options).chain((shape) => {
    const length = shape.rows * shape.columns;
    return fc
      .array(entry, { minLength: length, maxLength: length })
      .map((entries) => ({ ...shape, entries }));
  });
}
