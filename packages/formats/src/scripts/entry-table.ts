import { asMatrix, PolymatError, type Expander, type Expression } from '@polymat/poly-core';

const ZERO: Expression = { kind: 'number', decimal: 0 };

/** A matrix that a script fills entry by entry. It grows as in MATLAB, and is copied only when it is used whole. */
export class EntryTable {
  private rows: number;
  private columns: number;
  private readonly changes = new Map<string, Expression>();
  private whole?: Expression;

  constructor(
    private readonly initial: Expression | undefined,
    private readonly expander: Expander,
  ) {
    ({ rows: this.rows, columns: this.columns } = initial
      ? asMatrix(initial)
      : { rows: 0, columns: 0 });
    this.whole = initial;
  }

  /** The entry at a row and a column, or at a place in a vector. They count from 0. */
  get(indices: readonly number[]): Expression {
    const [i, j] = this.position(indices);
    if (i < this.rows && j < this.columns) return this.entry(i, j);
    throw new PolymatError(
      'bad-input',
      `This entry lies outside a matrix of ${this.rows} × ${this.columns}.`,
    );
  }

  set(indices: readonly number[], value: Expression): void {
    const [i, j] = this.position(indices);
    if (value.kind === 'matrix') throw new PolymatError('parse', 'One entry cannot hold a matrix.');
    this.rows = Math.max(this.rows, i + 1);
    this.columns = Math.max(this.columns, j + 1);
    this.changes.set(`${i},${j}`, value);
    this.whole = undefined;
  }

  toMatrix(): Expression {
    const isArray = this.initial?.kind === 'matrix' && this.initial.isArray;
    return (this.whole ??= this.expander.algebra.build(
      this.rows,
      this.columns,
      (i, j) => this.entry(i, j),
      isArray,
    ));
  }

  private entry(i: number, j: number): Expression {
    const changed = this.changes.get(`${i},${j}`);
    if (changed || !this.initial) return changed ?? ZERO;
    const { rows, columns, entries } = asMatrix(this.initial);
    return i < rows && j < columns ? entries[i * columns + j] : ZERO;
  }

  private position(indices: readonly number[]): readonly number[] {
    if (indices.some((index) => index < 0))
      throw new PolymatError('parse', 'This index is too low.');
    if (indices.length === 2) return indices;
    if (indices.length === 1 && this.rows <= 1) return [0, indices[0]];
    if (indices.length === 1 && this.columns === 1) return [indices[0], 0];
    throw new PolymatError('parse', 'An entry of a matrix needs its row and its column.');
  }
}
