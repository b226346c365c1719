// The controllers X⁻¹·Y with given row degrees, as a list of free coefficients.
import {
  constantInverse,
  Matrix,
  Polynomial,
  PolynomialMatrix,
  range,
  type Context,
  type Field,
  type Model,
} from '@polymat/poly-core';

/** A coefficient of [X Y]. */
export interface Term {
  readonly row: number;
  readonly column: number;
  readonly power: number;
}

/**
 * [X Y] with X in Popov form: a monic diagonal, and lower degrees elsewhere in its columns. The
 * closed-loop polynomial is affine in each row, and the row `solved` has enough terms to assign it.
 */
export interface Structure {
  readonly degrees: readonly number[];
  readonly outputs: number;
  readonly solved: number;
  readonly terms: readonly Term[];
}

/** The row `solved` needs the degree ν − 1 for the observability index ν. The rows share the order evenly. */
export function structureOf(
  size: { inputs: number; outputs: number; order: number; index: number },
  solved: number,
): Structure {
  const { inputs, outputs, order, index } = size;
  const degrees = range(inputs).map((row) => (row === solved ? index - 1 : 0));
  for (let states = index - 1; states < order; states++) {
    const least = Math.min(...degrees);
    degrees[degrees[solved] === least ? solved : degrees.indexOf(least)]++;
  }
  const terms = degrees.flatMap((degree, row) =>
    range(inputs + outputs).flatMap((column) => {
      const count = column < inputs ? Math.min(degree + 1, degrees[column]) : degree + 1;
      return range(count).map((power) => ({ row, column, power }));
    }),
  );
  return { degrees, outputs, solved, terms };
}

/** The positions of the terms of the row `solved`. */
export function solvedTerms({ terms, solved }: Structure): number[] {
  return range(terms.length).filter((k) => terms[k].row === solved);
}

/** [X Y] with these values for its terms. */
export function rowsOf<T>(
  field: Field<T>,
  { degrees, outputs, terms }: Structure,
  values: readonly T[],
): PolynomialMatrix<T> {
  const entries = degrees.map((degree, row) =>
    range(degrees.length + outputs).map((column) =>
      Polynomial.monomial(field, degree).scale(row === column ? field.one : field.zero),
    ),
  );
  terms.forEach(({ row, column, power }, k) => {
    const term = Polynomial.monomial(field, power).scale(values[k]);
    entries[row][column] = entries[row][column].add(term);
  });
  return PolynomialMatrix.build(field, degrees.length, entries[0].length, (i, j) => entries[i][j]);
}

/** The observer form of X⁻¹·Y, with a chain of states for each row, whatever cancels. */
export function modelOfRows<T>(
  rows: PolynomialMatrix<T>,
  { degrees }: Structure,
  context: Context,
): Model<T> {
  const { field, rows: inputs, columns } = rows;
  const states = degrees.flatMap((degree, row) => range(degree).map((power) => ({ row, power })));
  const order = states.length;
  const oneIf = (holds: boolean): T => (holds ? field.one : field.zero);
  const leading = Matrix.build(field, inputs, columns, (i, j) =>
    rows.get(i, j).coefficient(degrees[i]),
  );
  const lower = Matrix.build(field, order, columns, (k, j) =>
    rows.get(states[k].row, j).coefficient(states[k].power),
  );
  const shift = Matrix.build(field, order, order, (k, j) =>
    oneIf(states[k].power > 0 && j === k - 1),
  );
  const chainEnds = Matrix.build(field, inputs, order, (i, k) =>
    oneIf(states[k].row === i && states[k].power === degrees[i] - 1),
  );
  const inverse = constantInverse(leading.sliceColumns(0, inputs), { ...context, tolerance: 0 });
  const C = inverse.mul(chainEnds, context);
  const D = inverse.mul(leading.sliceColumns(inputs), context);
  const X = lower.sliceColumns(0, inputs);
  return {
    A: shift.sub(X.mul(C, context)),
    B: lower.sliceColumns(inputs).sub(X.mul(D, context)),
    C,
    D,
  };
}
