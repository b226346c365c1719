import {
  asMatrix,
  describeShape,
  PolymatError,
  type Expander,
  type Expression,
  type Grid,
} from '@polymat/poly-core';
import { algebraic, type Value } from './workspace.js';

/** For each entry of a matrix, a list: its coefficients, its zeros or its poles. */
export type VectorGrid = Grid<readonly Expression[]>;

/** The entries of a row or a column. */
export function vectorOf(value: Value, expander: Expander): readonly Expression[] {
  const matrix = asMatrix(algebraic(value, expander));
  if (Math.min(matrix.rows, matrix.columns) <= 1) return matrix.entries;
  throw new PolymatError(
    'bad-input',
    `A vector is needed, not a matrix of ${describeShape(matrix)}. Give each entry its own, in cells or lists.`,
  );
}

/** The vectors of a cell array or of nested lists, or a single one. */
export function vectorsOf(value: Value, expander: Expander): VectorGrid {
  const rows = nestedRows(value) ?? [[value]];
  const columns = rows[0]?.length ?? 0;
  const odd = rows.findIndex((row) => row.length !== columns);
  if (odd >= 0) {
    const message = `Ragged cells: row ${odd + 1} has ${rows[odd].length} entries, not ${columns}.`;
    throw new PolymatError('bad-input', message);
  }
  const entries = rows.flat().map((cell) => {
    const vector = vectorOf(cell, expander);
    expander.algebra.reserve(1, vector.length, 'computed');
    return vector;
  });
  return { rows: rows.length, columns, entries };
}

function nestedRows(value: Value): readonly (readonly Value[])[] | undefined {
  if (value.kind === 'cells') return value.rows;
  if (value.kind !== 'list' || value.items.length === 0) return undefined;
  const rows = value.items.map((item) => (item.kind === 'list' ? item.items : undefined));
  const isVector = (item: Expression): boolean => item.kind === 'list' || item.kind === 'matrix';
  return rows.every((row) => row !== undefined) && rows.flat().some(isVector) ? rows : undefined;
}

/** The denominators for these numerators. A single one is common to all. */
export function denominatorsFor(num: VectorGrid, den: VectorGrid): VectorGrid {
  if (den.entries.length === 1) return { ...num, entries: num.entries.map(() => den.entries[0]) };
  if (den.rows === num.rows && den.columns === num.columns) return den;
  const shapes = `${describeShape(num)} and ${describeShape(den)}`;
  throw new PolymatError(
    'bad-input',
    `The numerators and the denominators differ in shape: ${shapes}.`,
  );
}

/** The polynomial with these coefficients, highest power first. */
export function polynomialOf(coefficients: readonly Expression[], base: Expression): Expression {
  const terms = coefficients.map((coefficient, k): Expression => {
    const exponent: Expression = { kind: 'number', decimal: coefficients.length - 1 - k };
    return { kind: 'product', factors: [coefficient, { kind: 'power', base, exponent }] };
  });
  return { kind: 'sum', terms };
}

/** The matrix of quotients of two grids of vectors, each made a polynomial in its own way. */
export function quotientsOf(
  num: VectorGrid,
  den: VectorGrid,
  polynomial: (vector: readonly Expression[]) => Expression,
  { algebra }: Expander,
): Expression {
  const below = denominatorsFor(num, den).entries.map((vector) => {
    algebra.reserve(1, vector.length);
    return polynomial(vector);
  });
  return algebra.build(num.rows, num.columns, (i, j) => {
    const k = i * num.columns + j;
    const operand = below[k];
    return {
      kind: 'product',
      factors: [polynomial(num.entries[k]), { kind: 'reciprocal', operand }],
    };
  });
}
