import {
  linearizeSplit,
  Matrix,
  pencilStructure,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/**
 * The orders of the poles of P at infinity, ascending, in `R` or `C`. A pole of order k is an
 * infinite block of size k + 1 in the pencil of a descriptor model that hides no mode.
 */
export function infinitePoleOrders<T>(P: PolynomialMatrix<T>, context: Context): number[] {
  const { field, rows, columns } = P;
  const withoutStates = {
    A: Matrix.zeros(field, 0, 0),
    B: Matrix.zeros(field, 0, columns),
    C: Matrix.zeros(field, rows, 0),
    D: Matrix.zeros(field, rows, columns),
  };
  const { A, E } = linearizeSplit({ proper: withoutStates, improper: P }, context);
  if (!E) return [];
  const { infiniteBlocks } = pencilStructure(A, E, context);
  return infiniteBlocks.filter((size) => size > 1).map((size) => size - 1);
}
