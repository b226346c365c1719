import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { RationalMatrix, type AnyMatrix } from '../matrices/rational-matrix.js';
import type { Context } from '../runtime/context.js';

/** A polynomial matrix whose rows are multiples of those of A, and so has its right null space. */
export function withoutRowDenominators<T>(A: AnyMatrix<T>, context: Context): PolynomialMatrix<T> {
  if (!(A instanceof RationalMatrix)) return PolynomialMatrix.of(A);
  if (A.isPolynomial()) {
    const entries = A.entries.map((entry) => entry.numerator);
    return new PolynomialMatrix(A.field, { rows: A.rows, columns: A.columns, entries });
  }
  return A.clearRowDenominators(context).N;
}
