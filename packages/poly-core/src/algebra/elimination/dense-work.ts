import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';

/** A bound on the degree of every minor of A, and so on the degrees in its forms and kernels. */
export function minorDegreeBound<T>(A: PolynomialMatrix<T>): number {
  const total = (degrees: number[]): number => sum(degrees.filter((degree) => degree > 0));
  return Math.min(total(A.rowDegrees()), total(A.columnDegrees()));
}

/** Refuses with `limit` a matrix whose elimination, quadratic in that bound, would take too long. */
export function requireDenseWork<T>(A: PolynomialMatrix<T>, context: Context): void {
  const degree = minorDegreeBound(A);
  requireWithinLimit('size', degree ** 2 / 2, `Elimination up to degree ${degree}`, context);
}
