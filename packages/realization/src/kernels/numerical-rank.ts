import {
  constantRank,
  decideRank,
  nullSpace,
  requireFieldAmong,
  singularValues,
  svd,
  type Context,
  type Matrix,
  type RankQuestion,
} from '@polymat/poly-core';

/**
 * How many singular values of M exceed `tolerance` times the largest. In `R` and `C`.
 * Approxrank of Adukov and Fadeeva (2014), with a relative threshold.
 */
export function numericalRank<T>(M: Matrix<T>, tolerance?: number, context: Context = {}): number {
  requireFieldAmong(M.field, ['R', 'C'], 'A numerical rank');
  const question = { subject: 'the matrix', size: Math.max(M.rows, M.columns) };
  return rankWithin(M, question, { ...context, tolerance: tolerance ?? context.tolerance });
}

/**
 * An orthonormal basis, in columns, of the null space of M at its `numericalRank`.
 * ApproxNullSpace of Adukov and Fadeeva (2014).
 */
export function numericalNullSpace<T>(
  M: Matrix<T>,
  tolerance?: number,
  context: Context = {},
): Matrix<T> {
  return kernelOfDimension(M, M.columns - numericalRank(M, tolerance, context), context);
}

/** The rank of M. In `R` and `C` it is decided against the data that M comes from. */
export function rankWithin<T>(M: Matrix<T>, data: RankQuestion, context: Context): number {
  if (M.field.exact) return constantRank(M, context);
  return decideRank(singularValues(M, context), data, context);
}

/** The kernel of M. In `R` and `C`, the right singular vectors of the least singular values. */
export function kernelOfDimension<T>(M: Matrix<T>, dimension: number, context: Context): Matrix<T> {
  if (M.field.exact) return nullSpace(M, context);
  return svd(M, { full: M.rows < M.columns }, context).V.sliceColumns(M.columns - dimension);
}
