import { frobeniusNorm, maximum, type Matrix } from '@polymat/poly-core';

export function largestNorm<T>(matrices: readonly Matrix<T>[]): number {
  return maximum(matrices.map(frobeniusNorm), 0);
}

/**
 * The largest error over the largest wanted value, in the Frobenius norm. A value that is missing,
 * as at a pole, or that has overflowed makes it infinite.
 */
export function relativeMisfit<T>(
  found: readonly (Matrix<T> | null)[],
  wanted: readonly Matrix<T>[],
): number {
  const errors = found.map((value, k) => (value ? frobeniusNorm(value.sub(wanted[k])) : Infinity));
  const misfit = maximum(errors, 0) / (largestNorm(wanted) || 1);
  return Number.isNaN(misfit) ? Infinity : misfit;
}
