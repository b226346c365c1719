import {
  buildGrid,
  diagonalGrid,
  gridOfRows,
  type Grid,
  type Shape,
} from '../../base/arrays/grid.js';
import { tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { conjugate } from '../fields/arithmetic.js';
import type { Field } from '../fields/field.js';
import {
  fieldGrid,
  fieldValue,
  type PlainMatrix,
  type PlainValue,
} from '../scalars/plain-values.js';
import { DenseMatrix } from './dense-matrix.js';
import { multiplyConstants } from './product.js';

/** A constant matrix. */
export class Matrix<T> extends DenseMatrix<T, T, Matrix<T>> {
  /** `columns` is needed only where there may be no rows. */
  static from<T>(
    field: Field<T>,
    rows: readonly (readonly (T | PlainValue)[])[],
    columns?: number,
  ): Matrix<T> {
    const values = rows.map((row) => row.map((entry) => fieldValue(field, entry)));
    return new Matrix(field, gridOfRows(values, columns));
  }

  static build<T>(
    field: Field<T>,
    rows: number,
    columns: number,
    entry: (i: number, j: number) => T,
  ): Matrix<T> {
    return new Matrix(field, buildGrid(rows, columns, entry));
  }

  static zeros<T>(field: Field<T>, rows: number, columns: number): Matrix<T> {
    return Matrix.diagonal(field, [], { rows, columns });
  }

  static identity<T>(field: Field<T>, size: number): Matrix<T> {
    return Matrix.diagonal(
      field,
      tabulate(size, () => field.one),
    );
  }

  /** Square, unless a shape is given. */
  static diagonal<T>(
    field: Field<T>,
    diagonal: readonly (T | PlainValue)[],
    shape?: Shape,
  ): Matrix<T> {
    const values = diagonal.map((entry) => fieldValue(field, entry));
    return new Matrix(field, diagonalGrid(values, field.zero, shape));
  }

  get ring(): Field<T> {
    return this.field;
  }

  override transpose(): Matrix<T> {
    return super.transpose().withTimebase(this.timebase);
  }

  mul(factor: Matrix<T> | PlainMatrix<T>, context: Context = {}): Matrix<T> {
    const other = this.operand(factor);
    this.requireFit(other, { rows: this.columns });
    return this.withGrid(multiplyConstants(this.field, this, other, context));
  }

  /** The matrix over `field` with each entry converted. */
  convert<U>(field: Field<U>, convert: (entry: T) => U): Matrix<U> {
    return Matrix.build(field, this.rows, this.columns, (i, j) =>
      convert(this.get(i, j)),
    ).withTimebase(this.timebase);
  }

  /** Arithmetic on an A may make the A of another time, so it hands on none. */
  protected override derive(grid: Grid<T>): Matrix<T> {
    return this.withGrid(grid);
  }

  protected withGrid(grid: Grid<T>): Matrix<T> {
    return new Matrix(this.field, grid);
  }

  protected conjugateEntry(entry: T): T {
    return conjugate(this.field, entry);
  }

  protected formatEntry(entry: T): string {
    return this.field.format(entry);
  }
}

/** A constant matrix as it is, or the one that plain values mean. */
export function fieldMatrix<T>(field: Field<T>, source: Matrix<T> | PlainMatrix<T>): Matrix<T> {
  return source instanceof Matrix ? source : new Matrix(field, fieldGrid(field, source));
}
