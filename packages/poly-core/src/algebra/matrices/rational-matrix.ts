import {
  buildGrid,
  diagonalGrid,
  gridOfRows,
  type Grid,
  type Shape,
} from '../../base/arrays/grid.js';
import { maximum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import type { Field } from '../fields/field.js';
import { commonDenominator } from '../polynomials/common-denominator.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { RationalFunction, rationalFunctionField } from '../polynomials/rational-function.js';
import { fieldValue, type PlainMatrix, type PlainValue } from '../scalars/plain-values.js';
import { DenseMatrix } from './dense-matrix.js';
import { Matrix } from './matrix.js';
import { PolynomialMatrix } from './polynomial-matrix.js';

/** A constant, polynomial or rational matrix. */
export type AnyMatrix<T> = Matrix<T> | PolynomialMatrix<T> | RationalMatrix<T>;

/** A matrix of rational functions. */
export class RationalMatrix<T> extends DenseMatrix<T, RationalFunction<T>, RationalMatrix<T>> {
  /** `columns` is needed only where there may be no rows. */
  static from<T>(
    field: Field<T>,
    rows: readonly (readonly RationalFunction<T>[])[],
    columns?: number,
  ): RationalMatrix<T> {
    return new RationalMatrix(field, gridOfRows(rows, columns));
  }

  static build<T>(
    field: Field<T>,
    rows: number,
    columns: number,
    entry: (i: number, j: number) => RationalFunction<T>,
  ): RationalMatrix<T> {
    return new RationalMatrix(field, buildGrid(rows, columns, entry));
  }

  static zeros<T>(field: Field<T>, rows: number, columns: number): RationalMatrix<T> {
    return RationalMatrix.diagonal(field, [], { rows, columns });
  }

  static identity<T>(field: Field<T>, size: number): RationalMatrix<T> {
    return RationalMatrix.of(Matrix.identity(field, size));
  }

  /** Square, unless a shape is given. */
  static diagonal<T>(
    field: Field<T>,
    diagonal: readonly RationalFunction<T>[],
    shape?: Shape,
  ): RationalMatrix<T> {
    const zero = RationalFunction.of(Polynomial.zero(field));
    return new RationalMatrix(field, diagonalGrid(diagonal, zero, shape));
  }

  /** Any matrix as a rational one. */
  static of<T>(M: AnyMatrix<T>): RationalMatrix<T> {
    if (M instanceof RationalMatrix) return M;
    return RationalMatrix.over(PolynomialMatrix.of(M), Polynomial.one(M.field));
  }

  /** N / denominator */
  static over<T>(
    N: PolynomialMatrix<T>,
    denominator: Polynomial<T>,
    context?: Context,
  ): RationalMatrix<T> {
    const entries = RationalFunction.over(N.entries, denominator, context);
    return new RationalMatrix(N.field, { rows: N.rows, columns: N.columns, entries }).withTimebase(
      N.timebase,
    );
  }

  get ring(): Field<RationalFunction<T>> {
    return rationalFunctionField(this.field);
  }

  /** The highest power of s in the expansion at infinity; −∞ for a zero matrix. */
  get degree(): number {
    return maximum(this.entries.map((entry) => entry.degree));
  }

  isPolynomial(): boolean {
    return this.entries.every((entry) => entry.isPolynomial());
  }

  isProper(): boolean {
    return this.degree <= 0;
  }

  polynomialPart(): PolynomialMatrix<T> {
    return PolynomialMatrix.build(this.field, this.rows, this.columns, (i, j) =>
      this.get(i, j).polynomialPart(),
    ).withTimebase(this.timebase);
  }

  strictlyProperPart(): RationalMatrix<T> {
    return this.map((entry) => entry.strictlyProperPart());
  }

  /** The matrices that multiply 1/s, …, 1/s^count in the expansion at infinity. */
  expansion(count: number): Matrix<T>[] {
    const { field, rows, columns } = this;
    const series = this.entries.map((entry) => entry.expansion(count));
    return Array.from({ length: count }, (_, k) =>
      Matrix.build(field, rows, columns, (i, j) => series[i * columns + j][k]),
    );
  }

  /** this = N / denominator. The denominator is monic, and in an exact field the least one. */
  clearDenominators(context?: Context): { N: PolynomialMatrix<T>; denominator: Polynomial<T> } {
    const { field, rows, columns } = this;
    const { numerators, denominator } = commonDenominator(field, this.entries, context);
    return { N: new PolynomialMatrix(field, { rows, columns, entries: numerators }), denominator };
  }

  /** this = diag(denominators)⁻¹ · N, with a common denominator for each row. */
  clearRowDenominators(context?: Context): {
    N: PolynomialMatrix<T>;
    denominators: Polynomial<T>[];
  } {
    const rows = this.toArray().map((row) => commonDenominator(this.field, row, context));
    return {
      N: PolynomialMatrix.from(
        this.field,
        rows.map((row) => row.numerators),
        this.columns,
      ),
      denominators: rows.map((row) => row.denominator),
    };
  }

  /** Refuses a pole with `bad-input`. */
  evaluate(at: T | PlainValue): Matrix<T> {
    const point = fieldValue(this.field, at);
    return Matrix.build(this.field, this.rows, this.columns, (i, j) =>
      this.get(i, j).evaluate(point),
    );
  }

  override equals(other: AnyMatrix<T>): boolean {
    return super.equals(RationalMatrix.of(other));
  }

  override add(other: AnyMatrix<T> | PlainMatrix<T>): RationalMatrix<T> {
    return super.add(RationalMatrix.of(this.operand<AnyMatrix<T>>(other)));
  }

  override sub(other: AnyMatrix<T> | PlainMatrix<T>): RationalMatrix<T> {
    return super.sub(RationalMatrix.of(this.operand<AnyMatrix<T>>(other)));
  }

  /** One polynomial product, and then one cancellation for each entry. */
  mul(factor: AnyMatrix<T> | PlainMatrix<T>, context: Context = {}): RationalMatrix<T> {
    const other = RationalMatrix.of(this.operand<AnyMatrix<T>>(factor));
    this.requireFit(other, { rows: this.columns });
    const left = this.clearRowDenominators(context);
    const right = other.transpose().clearRowDenominators(context);
    const N = left.N.mul(right.N.transpose(), context);
    const product = buildGrid(N.rows, N.columns, (i, j) =>
      RationalFunction.of(N.get(i, j), left.denominators[i].mul(right.denominators[j]), context),
    );
    return this.derive(product, [other]);
  }

  /** The matrix over `field` with each coefficient converted. */
  convert<U>(field: Field<U>, convert: (coefficient: T) => U): RationalMatrix<U> {
    const part = (p: Polynomial<T>): Polynomial<U> => p.map(field, (a) => convert(a));
    return RationalMatrix.build(field, this.rows, this.columns, (i, j) => {
      const { numerator, denominator } = this.get(i, j);
      return RationalFunction.of(part(numerator), part(denominator));
    }).withTimebase(this.timebase);
  }

  protected override constantEntry(value: T): RationalFunction<T> {
    return RationalFunction.of(Polynomial.constant(this.field, value));
  }

  protected withGrid(grid: Grid<RationalFunction<T>>): RationalMatrix<T> {
    return new RationalMatrix(this.field, grid);
  }

  protected conjugateEntry(entry: RationalFunction<T>): RationalFunction<T> {
    return entry.conjugate();
  }

  protected formatEntry(entry: RationalFunction<T>, variable: string): string {
    return entry.toString(variable);
  }
}
