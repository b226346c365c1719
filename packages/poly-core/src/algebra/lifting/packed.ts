import type { Shape } from '../../base/arrays/grid.js';
import type { Field } from '../fields/field.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { fromResidues, toResidues, type Residues } from '../residues/modulo.js';

/** Where the coefficients of a polynomial matrix lie in one list: entry after entry, by rows. */
export interface Layout extends Shape {
  /** How many coefficients each entry has, lowest power first. */
  readonly lengths: readonly number[];
}

/** A polynomial matrix modulo a word-size prime. */
export interface PackedMatrix extends Layout {
  readonly residues: Residues;
}

export function layoutOf<T>({ rows, columns, entries }: PolynomialMatrix<T>): Layout {
  return { rows, columns, lengths: entries.map((entry) => entry.coefficients.length) };
}

export function coefficientsOf<T>(A: PolynomialMatrix<T>): T[] {
  const list: T[] = [];
  for (const { coefficients } of A.entries) for (const a of coefficients) list.push(a);
  return list;
}

export function pack(A: PolynomialMatrix<number>): PackedMatrix {
  return {
    ...layoutOf(A),
    residues: toResidues(coefficientsOf(A), Number(A.field.characteristic)),
  };
}

export function unpack(field: Field<number>, packed: PackedMatrix): PolynomialMatrix<number> {
  const p = Number(field.characteristic);
  return fromLayout(field, packed, (start, end) =>
    fromResidues(packed.residues.subarray(start, end), p),
  );
}

/** The matrix whose entries take their coefficients from consecutive slices of a list. */
export function fromLayout<T>(
  field: Field<T>,
  { rows, columns, lengths }: Layout,
  slice: (start: number, end: number) => T[],
): PolynomialMatrix<T> {
  let end = 0;
  const entries = lengths.map((length) => new Polynomial(field, slice(end, (end += length))));
  return new PolynomialMatrix(field, { rows, columns, entries });
}
