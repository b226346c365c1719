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
import { DenseMatrix } from './dense-matrix.js';
import { multiplyConstants } from './product.js';

/** A constant matrix. */
export class Matrix<T> extends DenseMatrix<T, T, Matrix<T>> {
  /** `columns` is needed only where there may be no rows. */
  static from<T>(field: Field<T>, rows: readonly (readonly T[])[], columns?: number): Matrix<T> {
    return new Matrix(field, gridOfRows(rows, columns));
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
  static diagonal<T>(field: Field<T>, diagonal: readonly T[], shape?: Shape): Matrix<T> {
    return new Matrix(field, diagonalGrid(diagonal, field.zero, shape));
  }

  get ring(): Field<T> {
    return this.field;
  }

  mul(other: Matrix<T>, context: Context = {}): Matrix<T> {
    this.requireFit(other, { rows: this.columns });
    return this.withGrid(multiplyConstants(this.field, this, other, context));
  }

  /** The matrix over `field` with each entry converted. */
  convert<U>(field: Field<U>, convert: (entry: T) => U): Matrix<U> {
    return Matrix.build(field, this.rows, this.columns, (i, j) => convert(this.get(i, j)));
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
