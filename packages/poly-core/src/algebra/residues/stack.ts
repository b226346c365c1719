import type { Grid, Shape } from '../../base/arrays/grid.js';
import { tabulate } from '../../base/arrays/sequences.js';

/** The shape of a polynomial matrix, and how many coefficient matrices it has: at least one. */
export interface StackShape extends Shape {
  readonly length: number;
}

/** A polynomial matrix as its coefficient matrices, lowest power first, each row after row. */
export interface Stack<Values> extends StackShape {
  readonly values: Values;
}

export function stackOfConstants<T>({ rows, columns, entries }: Grid<T>): Stack<readonly T[]> {
  return { rows, columns, length: 1, values: entries };
}

export function stackOfPolynomials<T>(
  { rows, columns, entries }: Grid<{ readonly coefficients: readonly T[] }>,
  zero: T,
): Stack<readonly T[]> {
  const length = entries.reduce((most, entry) => Math.max(most, entry.coefficients.length), 1);
  const size = entries.length;
  const values = new Array<T>(length * size).fill(zero);
  for (let entry = 0; entry < size; entry++) {
    const { coefficients } = entries[entry];
    for (let k = 0; k < coefficients.length; k++) values[k * size + entry] = coefficients[k];
  }
  return { rows, columns, length, values };
}

/** The coefficient list of each entry, row after row. */
export function unstack<T>({ rows, columns, length, values }: Stack<readonly T[]>): T[][] {
  const size = rows * columns;
  return tabulate(size, (entry) => {
    const coefficients = new Array<T>(length);
    for (let k = 0; k < length; k++) coefficients[k] = values[k * size + entry];
    return coefficients;
  });
}
