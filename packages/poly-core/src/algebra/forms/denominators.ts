import type { Context } from '../../base/runtime/context.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { RationalMatrix, type AnyMatrix } from '../matrices/rational-matrix.js';

/** A polynomial matrix whose rows are multiples of those of A, and so has its right null space. */
export function withoutRowDenominators<T>(A: AnyMatrix<T>, context: Context): PolynomialMatrix<T> {
  if (!(A instanceof RationalMatrix)) return PolynomialMatrix.of(A);
  const { field, rows, columns } = A;
  if (A.isPolynomial()) {
    const entries = A.entries.map((entry) => entry.numerator);
    return new PolynomialMatrix(field, { rows, columns, entries });
  }
  return A.clearRowDenominators(context).N;
}
