import type { Field } from '../../algebra/fields/field.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { fieldValue, type PlainValue } from '../../algebra/scalars/plain-values.js';
import { gridOfRows, requireShape } from '../../base/arrays/grid.js';

/** For each entry of a matrix, its coefficients, highest power first. */
export type CoefficientLists<T> = readonly (readonly (readonly T[])[])[];

/** The transfer matrix with these numerators and denominators. */
export function fromCoefficientLists<T>(
  field: Field<T>,
  num: CoefficientLists<T | PlainValue>,
  den: CoefficientLists<T | PlainValue>,
): RationalMatrix<T> {
  const shape = gridOfRows(num);
  requireShape('den', gridOfRows(den), shape);
  const polynomial = (list: readonly (T | PlainValue)[]): Polynomial<T> =>
    new Polynomial(field, list.map((a) => fieldValue(field, a)).reverse());
  return RationalMatrix.build(field, shape.rows, shape.columns, (i, j) =>
    RationalFunction.of(polynomial(num[i][j]), polynomial(den[i][j])),
  );
}
