import {
  buildGrid,
  diagonalGrid,
  gridOfRows,
  type Grid,
  type Shape,
} from '../../base/arrays/grid.js';
import { maximum, tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import type { Field, Ring } from '../fields/field.js';
import { Polynomial, polynomialRing } from '../polynomials/polynomial.js';
import { fieldValue, type PlainMatrix, type PlainValue } from '../scalars/plain-values.js';
import { DenseMatrix } from './dense-matrix.js';
import { Matrix } from './matrix.js';
import { multiplyPolynomials } from './product.js';
import type { AnyMatrix, RationalMatrix } from './rational-matrix.js';

/** A matrix of polynomials. */
export class PolynomialMatrix<T> extends DenseMatrix<T, Polynomial<T>, PolynomialMatrix<T>> {
  #degree?: number;

  /** `columns` is needed only where there may be no rows. */
  static from<T>(
    field: Field<T>,
    rows: readonly (readonly Polynomial<T>[])[],
    columns?: number,
  ): PolynomialMatrix<T> {
    return new PolynomialMatrix(field, gridOfRows(rows, columns));
  }

  static build<T>(
    field: Field<T>,
    rows: number,
    columns: number,
    entry: (i: number, j: number) => Polynomial<T>,
  ): PolynomialMatrix<T> {
    return new PolynomialMatrix(field, buildGrid(rows, columns, entry));
  }

  static zeros<T>(field: Field<T>, rows: number, columns: number): PolynomialMatrix<T> {
    return PolynomialMatrix.diagonal(field, [], { rows, columns });
  }

  static identity<T>(field: Field<T>, size: number): PolynomialMatrix<T> {
    return PolynomialMatrix.of(Matrix.identity(field, size));
  }

  /** Square, unless a shape is given. */
  static diagonal<T>(
    field: Field<T>,
    diagonal: readonly Polynomial<T>[],
    shape?: Shape,
  ): PolynomialMatrix<T> {
    return new PolynomialMatrix(field, diagonalGrid(diagonal, Polynomial.zero(field), shape));
  }

  /** A constant matrix as a polynomial one. */
  static of<T>(M: Matrix<T> | PolynomialMatrix<T>): PolynomialMatrix<T> {
    return M instanceof PolynomialMatrix ? M : PolynomialMatrix.fromCoefficients([M]);
  }

  /** M₀ + M₁·s + …, from at least one coefficient. */
  static fromCoefficients<T>(coefficients: readonly Matrix<T>[]): PolynomialMatrix<T> {
    const { field, rows, columns } = coefficients[0];
    return PolynomialMatrix.build(
      field,
      rows,
      columns,
      (i, j) =>
        new Polynomial(
          field,
          coefficients.map((M) => M.get(i, j)),
        ),
    );
  }

  /** sE − A */
  static pencil<T>(
    A: Matrix<T>,
    E: Matrix<T> = Matrix.identity(A.field, A.rows),
  ): PolynomialMatrix<T> {
    return PolynomialMatrix.fromCoefficients([A.neg(), E]);
  }

  get ring(): Ring<Polynomial<T>> {
    return polynomialRing(this.field);
  }

  /** The largest degree of an entry; −1 for a zero matrix. */
  get degree(): number {
    return (this.#degree ??= largestDegree(this.entries));
  }

  /** A zero row has the degree −1. */
  rowDegrees(): number[] {
    return tabulate(this.rows, (i) => largestDegree(this.row(i)));
  }

  /** A zero column has the degree −1. */
  columnDegrees(): number[] {
    return tabulate(this.columns, (j) => largestDegree(this.column(j)));
  }

  /** The matrix that multiplies s^exponent. */
  coefficient(exponent: number): Matrix<T> {
    return this.toConstant((entry) => entry.coefficient(exponent));
  }

  /** The coefficients of each row at its own degree, or at the given one. */
  leadingRowCoefficients(degrees: readonly number[] = this.rowDegrees()): Matrix<T> {
    return this.toConstant((entry, i) => entry.coefficient(degrees[i]));
  }

  /** The coefficients of each column at its own degree, or at the given one. */
  leadingColumnCoefficients(degrees: readonly number[] = this.columnDegrees()): Matrix<T> {
    return this.toConstant((entry, _, j) => entry.coefficient(degrees[j]));
  }

  evaluate(at: T | PlainValue): Matrix<T> {
    const point = fieldValue(this.field, at);
    return this.toConstant((entry) => entry.evaluate(point));
  }

  mul(
    other: PolynomialMatrix<T> | Matrix<T> | PlainMatrix<T>,
    context?: Context,
  ): PolynomialMatrix<T>;
  mul(other: RationalMatrix<T>, context?: Context): RationalMatrix<T>;
  mul(
    factor: PolynomialMatrix<T> | Matrix<T> | RationalMatrix<T> | PlainMatrix<T>,
    context: Context = {},
  ): PolynomialMatrix<T> | RationalMatrix<T> {
    const other = this.operand<AnyMatrix<T>>(factor);
    this.requireFit(other, { rows: this.columns });
    if (other instanceof PolynomialMatrix || other instanceof Matrix) {
      const right = PolynomialMatrix.of(other);
      return this.derive(multiplyPolynomials(this.field, this, right, context), [right]);
    }
    return other.transpose().mul(this.transpose(), context).transpose();
  }

  /** The matrix over `field` with each coefficient converted. */
  convert<U>(field: Field<U>, convert: (coefficient: T) => U): PolynomialMatrix<U> {
    return PolynomialMatrix.build(field, this.rows, this.columns, (i, j) =>
      this.get(i, j).map(field, (a) => convert(a)),
    ).withTimebase(this.timebase);
  }

  protected override constantEntry(value: T): Polynomial<T> {
    return Polynomial.constant(this.field, value);
  }

  protected withGrid(grid: Grid<Polynomial<T>>): PolynomialMatrix<T> {
    return new PolynomialMatrix(this.field, grid);
  }

  protected conjugateEntry(entry: Polynomial<T>): Polynomial<T> {
    return entry.conjugate();
  }

  protected formatEntry(entry: Polynomial<T>, variable: string): string {
    return entry.toString(variable);
  }

  private toConstant(value: (entry: Polynomial<T>, i: number, j: number) => T): Matrix<T> {
    return Matrix.build(this.field, this.rows, this.columns, (i, j) => value(this.get(i, j), i, j));
  }
}

function largestDegree<T>(polynomials: readonly Polynomial<T>[]): number {
  return maximum(
    polynomials.map((p) => p.degree),
    -1,
  );
}
