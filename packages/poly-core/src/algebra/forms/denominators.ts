import type { Context } from '../../base/runtime/context.js';
import { normOf } from '../../numeric/polynomial-forms/cancelled-terms.js';
import { isFloatField } from '../fields/field.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { RationalMatrix, type AnyMatrix } from '../matrices/rational-matrix.js';

/**
 * A polynomial matrix whose rows are multiples of those of A, and so has its right null space. In
 * `R` and `C` each multiplier has unit norm, so that the rows keep their relative sizes.
 */
export function withoutRowDenominators<T>(A: AnyMatrix<T>, context: Context): PolynomialMatrix<T> {
  if (!(A instanceof RationalMatrix)) return PolynomialMatrix.of(A);
  const { field, rows, columns } = A;
  if (A.isPolynomial()) {
    const entries = A.entries.map((entry) => entry.numerator);
    return new PolynomialMatrix(field, { rows, columns, entries });
  }
  const { N, denominators } = A.clearRowDenominators(context);
  if (!isFloatField(field)) return N;
  const factors = denominators.map((d) => field.fromNumber(1 / normOf(field, [d])));
  return N.map((entry, i) => entry.scale(factors[i]));
}
