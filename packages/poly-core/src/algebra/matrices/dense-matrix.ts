import { buildGrid, requireShape, type Grid, type Shape } from '../../base/arrays/grid.js';
import { range, tabulate } from '../../base/arrays/sequences.js';
import { sumOf } from '../fields/arithmetic.js';
import type { Field, Ring } from '../fields/field.js';
import { requireSameField } from '../fields/requirements.js';
import { joinTimebases, type Timebase } from '../polynomials/time.js';
import {
  fieldGrid,
  fieldValue,
  isPlainValue,
  type PlainMatrix,
  type PlainValue,
} from '../scalars/plain-values.js';

/**
 * What constant, polynomial and rational matrices share. They are immutable, may have no rows or
 * no columns, and count positions from 0.
 */
export abstract class DenseMatrix<T, Entry, Self extends DenseMatrix<T, Entry, Self>> {
  /** The field of the coefficients. */
  readonly field: Field<T>;
  readonly rows: number;
  readonly columns: number;
  /** Row after row. */
  readonly entries: readonly Entry[];
  #timebase?: Timebase;

  constructor(field: Field<T>, { rows, columns, entries }: Grid<Entry>) {
    this.field = field;
    this.rows = rows;
    this.columns = columns;
    this.entries = entries;
  }

  /** The ring of the entries. */
  abstract get ring(): Ring<Entry>;
  protected abstract withGrid(grid: Grid<Entry>): Self;
  protected abstract conjugateEntry(entry: Entry): Entry;
  protected abstract formatEntry(entry: Entry, variable: string): string;

  /**
   * The time of the system that the matrix is, or whose A it is. A constructor sets it from the
   * letter, and arithmetic on polynomial and rational matrices hands it on.
   */
  get timebase(): Timebase | undefined {
    return this.#timebase;
  }

  /** The same entries in another time, or in none. */
  withTimebase(timebase: Timebase | undefined): Self {
    if (timebase === this.#timebase) return this as unknown as Self;
    const copy = this.withGrid(this);
    copy.#timebase = timebase;
    return copy;
  }

  get(i: number, j: number): Entry {
    return this.entries[i * this.columns + j];
  }

  row(i: number): Entry[] {
    return this.entries.slice(i * this.columns, (i + 1) * this.columns);
  }

  column(j: number): Entry[] {
    return tabulate(this.rows, (i) => this.get(i, j));
  }

  diagonal(): Entry[] {
    return tabulate(Math.min(this.rows, this.columns), (k) => this.get(k, k));
  }

  /** A fresh array of rows. */
  toArray(): Entry[][] {
    return tabulate(this.rows, (i) => this.row(i));
  }

  isSquare(): boolean {
    return this.rows === this.columns;
  }

  isZero(): boolean {
    const { ring } = this;
    return this.entries.every((entry) => ring.isZero(entry));
  }

  isIdentity(): boolean {
    const { ring } = this;
    const wanted = (k: number): Entry => (k % (this.columns + 1) === 0 ? ring.one : ring.zero);
    return this.isSquare() && this.entries.every((entry, k) => ring.equals(entry, wanted(k)));
  }

  equals(other: Self): boolean {
    const { ring } = this;
    return (
      this.rows === other.rows &&
      this.columns === other.columns &&
      this.entries.every((entry, k) => ring.equals(entry, other.entries[k]))
    );
  }

  map(convert: (entry: Entry, i: number, j: number) => Entry): Self {
    return this.derive(buildGrid(this.rows, this.columns, (i, j) => convert(this.get(i, j), i, j)));
  }

  add(other: Self | PlainMatrix<T>): Self {
    const { ring } = this;
    return this.combine(this.operand(other), (a, b) => ring.add(a, b));
  }

  sub(other: Self | PlainMatrix<T>): Self {
    const { ring } = this;
    return this.combine(this.operand(other), (a, b) => ring.sub(a, b));
  }

  neg(): Self {
    const { ring } = this;
    return this.map((entry) => ring.neg(entry));
  }

  scale(by: Entry | PlainValue): Self {
    const { ring } = this;
    const factor = isPlainValue(by) ? this.constantEntry(fieldValue(this.field, by)) : by;
    return this.map((entry) => ring.mul(entry, factor));
  }

  trace(): Entry {
    return sumOf(this.ring, this.diagonal());
  }

  transpose(): Self {
    return this.derive(buildGrid(this.columns, this.rows, (i, j) => this.get(j, i)));
  }

  /** Conjugates each coefficient. */
  conjugate(): Self {
    return this.map((entry) => this.conjugateEntry(entry));
  }

  conjugateTranspose(): Self {
    return this.conjugate().transpose();
  }

  /** The listed rows and columns, in the order of the lists. */
  select(rows: readonly number[], columns: readonly number[]): Self {
    return this.derive(
      buildGrid(rows.length, columns.length, (i, j) => this.get(rows[i], columns[j])),
    );
  }

  selectRows(rows: readonly number[]): Self {
    return this.select(rows, range(this.columns));
  }

  selectColumns(columns: readonly number[]): Self {
    return this.select(range(this.rows), columns);
  }

  /** The rows from `start` up to, but without, `end`. */
  sliceRows(start: number, end: number = this.rows): Self {
    return this.selectRows(range(start, end));
  }

  sliceColumns(start: number, end: number = this.columns): Self {
    return this.selectColumns(range(start, end));
  }

  /** [this, others…] */
  beside(...others: Self[]): Self {
    for (const other of others) this.requireFit(other, { rows: this.rows });
    const blocks = [this, ...others];
    const columns = blocks.reduce((total, block) => total + block.columns, 0);
    const entries: Entry[] = [];
    for (let i = 0; i < this.rows; i++) {
      for (const block of blocks) {
        for (let j = 0; j < block.columns; j++) entries.push(block.get(i, j));
      }
    }
    return this.derive({ rows: this.rows, columns, entries }, others);
  }

  /** [this; others…] */
  above(...others: Self[]): Self {
    for (const other of others) this.requireFit(other, { columns: this.columns });
    const rows = others.reduce((total, block) => total + block.rows, this.rows);
    const entries = this.entries.concat(...others.map((block) => block.entries));
    return this.derive({ rows, columns: this.columns, entries }, others);
  }

  /** The block diagonal matrix of this and the others. */
  directSum(...others: Self[]): Self {
    const { zero } = this.ring;
    const blocks = [this, ...others];
    const rows = blocks.reduce((total, block) => total + block.rows, 0);
    const columns = blocks.reduce((total, block) => total + block.columns, 0);
    const entries = new Array<Entry>(rows * columns).fill(zero);
    let corner = 0;
    for (const block of blocks) {
      for (let i = 0; i < block.rows; i++) {
        for (let j = 0; j < block.columns; j++) entries[corner + i * columns + j] = block.get(i, j);
      }
      corner += block.rows * columns + block.columns;
    }
    return this.derive({ rows, columns, entries }, others);
  }

  /** The rows of printed entries. */
  toStrings(variable = 's'): string[][] {
    return this.toArray().map((row) => row.map((entry) => this.formatEntry(entry, variable)));
  }

  /** As in `[s, 1; 0, s + 2]`. */
  toString(variable = 's'): string {
    const rows = this.toStrings(variable).map((row) => row.join(', '));
    return `[${rows.join('; ')}]`;
  }

  /** A matrix that is computed from this one and the others, in their time. */
  protected derive(grid: Grid<Entry>, others: readonly { timebase?: Timebase }[] = []): Self {
    const derived = this.withGrid(grid);
    derived.#timebase = others.reduce(
      (joined, { timebase }) => joinTimebases(joined, timebase),
      this.#timebase,
    );
    return derived;
  }

  /** The entry that is this constant. */
  protected constantEntry(value: T): Entry {
    return value as unknown as Entry;
  }

  /** A matrix as it is, or the constant one that plain values mean. */
  protected operand<Other extends Shape>(other: Other | PlainMatrix<T>): Other | Self {
    if (!Array.isArray(other) && !isPlainValue(other)) return other as Other;
    const grid = fieldGrid(this.field, other as PlainMatrix<T>);
    return this.withGrid({ ...grid, entries: grid.entries.map((a) => this.constantEntry(a)) });
  }

  protected requireFit(
    other: { field: Field<T>; rows: number; columns: number },
    shape: { rows?: number; columns?: number },
  ): void {
    requireSameField(this.field, other.field);
    requireShape('The second matrix', other, shape);
  }

  private combine(other: Self, operation: (a: Entry, b: Entry) => Entry): Self {
    this.requireFit(other, this);
    const entry = (i: number, j: number): Entry => operation(this.get(i, j), other.get(i, j));
    return this.derive(buildGrid(this.rows, this.columns, entry), [other]);
  }
}
