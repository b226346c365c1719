import { buildGrid, type Grid } from '../../base/arrays/grid.js';
import { maximum, sum, tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { sumOf } from '../fields/arithmetic.js';
import type { Field, Ring } from '../fields/field.js';
import { DenseMatrix } from '../matrices/dense-matrix.js';
import {
  multivariateRing,
  type MultivariatePolynomial,
} from '../multivariate/multivariate-polynomial.js';
import { denseSubstitution, KroneckerSubstitution } from './kronecker.js';

/** A matrix of sparse polynomials in any number of variables. */
export class MultivariateMatrix<T> extends DenseMatrix<
  T,
  MultivariatePolynomial<T>,
  MultivariateMatrix<T>
> {
  private knownDegrees?: number[][];

  constructor(
    field: Field<T>,
    readonly variableCount: number,
    grid: Grid<MultivariatePolynomial<T>>,
  ) {
    super(field, grid);
  }

  get ring(): Ring<MultivariatePolynomial<T>> {
    return multivariateRing(this.field, this.variableCount);
  }

  /** Another matrix in the same variables. */
  build(
    rows: number,
    columns: number,
    entry: (i: number, j: number) => MultivariatePolynomial<T>,
  ): MultivariateMatrix<T> {
    return this.withGrid(buildGrid(rows, columns, entry));
  }

  /** The identity matrix in the same variables. */
  identity(size: number): MultivariateMatrix<T> {
    const { zero, one } = this.ring;
    return this.build(size, size, (i, j) => (i === j ? one : zero));
  }

  /** For each variable, a bound on the degrees of all minors up to the given size. */
  minorDegrees(size: number): number[] {
    const degrees = (this.knownDegrees ??= this.entries.map((entry) => entry.degrees));
    const { rows, columns } = this;
    return tabulate(this.variableCount, (v) => {
      const at = (i: number, j: number): number => degrees[i * columns + j][v];
      const ofRows = tabulate(rows, (i) =>
        maximum(
          tabulate(columns, (j) => at(i, j)),
          0,
        ),
      );
      const ofColumns = tabulate(columns, (j) =>
        maximum(
          tabulate(rows, (i) => at(i, j)),
          0,
        ),
      );
      return Math.min(sumOfLargest(ofRows, size), sumOfLargest(ofColumns, size));
    });
  }

  /** The product, in whichever of the two ways below suits the terms. */
  mul(other: MultivariateMatrix<T>, context: Context = {}): MultivariateMatrix<T> {
    const isDense =
      this.field.exact && denseSubstitution([this, other], 1)?.hasRoom(this.rows * other.columns);
    return isDense ? this.mulCoefficients(other, context) : this.mulTerms(other, context);
  }

  /** The product of the full arrays of coefficient matrices. Its cost follows the degrees. */
  mulCoefficients(other: MultivariateMatrix<T>, context: Context = {}): MultivariateMatrix<T> {
    const substitution = KroneckerSubstitution.forMinors([this, other], 1);
    substitution.requireRoom(this.rows * other.columns);
    return substitution.unpackMatrix(
      substitution.packMatrix(this).mul(substitution.packMatrix(other), context),
    );
  }

  /** The product of the nonzero terms. Its cost does not depend on the degrees. */
  mulTerms(other: MultivariateMatrix<T>, context: Context = {}): MultivariateMatrix<T> {
    this.requireFit(other, { rows: this.columns });
    const { ring } = this;
    return this.build(this.rows, other.columns, (i, j) => {
      const products = this.row(i).map((entry, k) => {
        poll(context, 'rows of a product', i, this.rows);
        return entry.mul(other.get(k, j));
      });
      return sumOf(ring, products);
    });
  }

  /** The matrix over `field` with each coefficient converted. */
  convert<U>(field: Field<U>, convert: (coefficient: T) => U): MultivariateMatrix<U> {
    const { rows, columns } = this;
    const entries = this.entries.map((entry) => entry.map(field, convert));
    return new MultivariateMatrix(field, this.variableCount, { rows, columns, entries });
  }

  protected withGrid(grid: Grid<MultivariatePolynomial<T>>): MultivariateMatrix<T> {
    return new MultivariateMatrix(this.field, this.variableCount, grid);
  }

  protected conjugateEntry(entry: MultivariatePolynomial<T>): MultivariatePolynomial<T> {
    return entry.conjugate();
  }

  protected formatEntry(entry: MultivariatePolynomial<T>): string {
    return entry.toString();
  }
}

function sumOfLargest(numbers: readonly number[], count: number): number {
  return sum(numbers.toSorted((a, b) => b - a).slice(0, count));
}
