import type { Context } from '../../base/runtime/context.js';
import type { Field } from '../fields/field.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { Polynomial } from '../polynomials/polynomial.js';

/** The columns from `start` up to, but without, `end`. */
export interface Block {
  readonly start: number;
  readonly end: number;
}

/** Orders the terms in a block of columns: by degree + shift, and then by column. */
export interface TermOrder extends Block {
  /** One integer for each column of the block; zeros by default. */
  readonly shift?: readonly number[];
}

/** A polynomial matrix under elementary row operations, which change it in place. */
export interface Tableau<T> {
  readonly field: Field<T>;
  degree(row: number, column: number): number;
  leadingCoefficient(row: number, column: number): T;
  /** target += factor · s^power · source */
  addMultiple(target: number, source: number, factor: T, power: number): void;
  scale(row: number, factor: T): void;
  /** Takes all the steps of `toWeakPopov`, where the tableau can do so faster itself. */
  separatePivots?(rows: readonly number[], order: TermOrder, context: Context): void;
  extract(rows: readonly number[], block: Block): PolynomialMatrix<T>;
}

/** The tableau of the generic engine. */
export class GenericTableau<T> implements Tableau<T> {
  readonly field: Field<T>;
  /** The coefficients of each entry, lowest power first, with no leading zeros. */
  private readonly entries: T[][][];

  constructor(A: PolynomialMatrix<T>) {
    this.field = A.field;
    this.entries = A.toArray().map((row) => row.map((entry) => [...entry.coefficients]));
  }

  degree(row: number, column: number): number {
    return this.entries[row][column].length - 1;
  }

  leadingCoefficient(row: number, column: number): T {
    return this.entries[row][column][this.degree(row, column)];
  }

  addMultiple(target: number, source: number, factor: T, power: number): void {
    const { field } = this;
    this.entries[source].forEach((term, column) => {
      if (term.length === 0) return;
      const total = this.entries[target][column];
      while (total.length < term.length + power) total.push(field.zero);
      term.forEach((a, k) => {
        if (!field.isZero(a)) total[k + power] = field.add(total[k + power], field.mul(factor, a));
      });
      while (total.length > 0 && field.isZero(total[total.length - 1])) total.pop();
    });
  }

  scale(row: number, factor: T): void {
    this.entries[row] = this.entries[row].map((entry) =>
      entry.map((a) => this.field.mul(a, factor)),
    );
  }

  extract(rows: readonly number[], { start, end }: Block): PolynomialMatrix<T> {
    const entry = (i: number, j: number): Polynomial<T> =>
      new Polynomial(this.field, [...this.entries[rows[i]][start + j]]);
    return PolynomialMatrix.build(this.field, rows.length, end - start, entry);
  }
}
