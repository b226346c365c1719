import { pollArithmetic } from '../runtime/context.js';
import { PolymatError } from '../runtime/error.js';

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

/** The bare data of a matrix: its entries, row after row. */
export interface Grid<Entry> extends Shape {
  readonly entries: readonly Entry[];
}

export function buildGrid<Entry>(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => Entry,
): Grid<Entry> {
  const entries: Entry[] = [];
  for (let i = 0; i < rows; i++) {
    pollArithmetic(columns);
    for (let j = 0; j < columns; j++) entries.push(entry(i, j));
  }
  return { rows, columns, entries };
}

/** `columns` is needed only where there may be no rows. */
export function gridOfRows<Entry>(
  rows: readonly (readonly Entry[])[],
  columns: number = rows[0]?.length ?? 0,
): Grid<Entry> {
  const odd = rows.findIndex((row) => row.length !== columns);
  if (odd >= 0) {
    const message = `Ragged matrix: row ${odd + 1} has ${rows[odd].length} entries, not ${columns}.`;
    throw new PolymatError('bad-input', message);
  }
  return buildGrid(rows.length, columns, (i, j) => rows[i][j]);
}

export function diagonalGrid<Entry>(
  diagonal: readonly Entry[],
  zero: Entry,
  shape: Shape = { rows: diagonal.length, columns: diagonal.length },
): Grid<Entry> {
  const entry = (i: number, j: number): Entry =>
    i === j && i < diagonal.length ? diagonal[i] : zero;
  return buildGrid(shape.rows, shape.columns, entry);
}

export function describeShape({ rows, columns }: Shape): string {
  return `${rows} × ${columns}`;
}

/** Refuses with `bad-input` unless the named matrix has the given rows and columns. */
export function requireShape(name: string, matrix: Shape, wanted: Partial<Shape>): void {
  const shape = { rows: wanted.rows ?? matrix.rows, columns: wanted.columns ?? matrix.columns };
  if (shape.rows === matrix.rows && shape.columns === matrix.columns) return;
  const message = `${name} must be ${describeShape(shape)}, but it is ${describeShape(matrix)}.`;
  throw new PolymatError('bad-input', message);
}

export function requireSquare(name: string, matrix: Shape): void {
  if (matrix.rows === matrix.columns) return;
  throw new PolymatError(
    'bad-input',
    `${name} must be square, but it is ${describeShape(matrix)}.`,
  );
}
