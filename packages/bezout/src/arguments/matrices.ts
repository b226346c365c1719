import {
  fieldOfArguments,
  inTimebase,
  joinTimebases,
  toPolynomialMatrix,
  type Context,
  type PolynomialMatrix,
  type PolynomialMatrixLike,
} from '@polymat/poly-core';

/** Polynomial matrices as an algorithm takes them. */
export interface TakenMatrices<T> {
  readonly matrices: PolynomialMatrix<T>[];
  /** A result whose matrices are in their time, so that a fraction of those is in that time too. */
  inTime<Result>(result: Result): Result;
}

/** Each matrix keeps its field, and plain values are read in that of the others. */
export function takeMatrices<T>(
  given: readonly PolynomialMatrixLike<T>[],
  context: Context,
): TakenMatrices<T> {
  const shared = fieldOfArguments<T>(given, undefined, context);
  const matrices = given.map((M) =>
    toPolynomialMatrix(fieldOfArguments([M], shared, context), M, context),
  );
  const timebase = matrices.map((M) => M.timebase).reduce(joinTimebases);
  return { matrices, inTime: (result) => inTimebase(result, timebase) };
}
