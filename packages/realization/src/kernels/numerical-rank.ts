import {
  byArithmetic,
  C,
  constantRank,
  decideRank,
  fieldOfArguments,
  hasCapability,
  nullSpace,
  R,
  requireCapability,
  singularValues,
  svd,
  type Context,
  type Field,
  type Matrix,
  type RankQuestion,
} from '@polymat/poly-core';
import { takeMatrix, type ConstantData } from '../arguments/data.js';

/**
 * How many singular values of M exceed `tolerance` times the largest. In `R` and `C`.
 * Approxrank of Adukov and Fadeeva (2014), with a relative threshold.
 */
export function numericalRank<T = number>(
  given: ConstantData<T>,
  tolerance?: number,
  context: Context = {},
): number {
  const M = takeRoundedMatrix(given, context);
  const question = { subject: 'the matrix', size: Math.max(M.rows, M.columns) };
  return rankWithin(M, question, { ...context, tolerance: tolerance ?? context.tolerance });
}

/**
 * An orthonormal basis, in columns, of the null space of M at its `numericalRank`.
 * ApproxNullSpace of Adukov and Fadeeva (2014).
 */
export function numericalNullSpace<T = number>(
  given: ConstantData<T>,
  tolerance?: number,
  context: Context = {},
): Matrix<T> {
  const M = takeRoundedMatrix(given, context);
  return kernelOfDimension(M, M.columns - numericalRank(M, tolerance, context), context);
}

/** Plain values are read in `R`, or in `C` if i occurs. */
function takeRoundedMatrix<T>(given: ConstantData<T>, context: Context): Matrix<T> {
  const isComplex = hasCapability(fieldOfArguments([given], undefined, context), 'conjugation');
  const floats: Field<unknown> = isComplex ? C : R;
  const M = takeMatrix(given, { field: floats as Field<T> }, context);
  requireCapability(M.field, 'floating', 'A numerical rank');
  return M;
}

/** The rank of M. In `R` and `C` it is decided against the data that M comes from. */
export function rankWithin<T>(M: Matrix<T>, data: RankQuestion, context: Context): number {
  const method = byArithmetic(M.field, {
    exact: () => constantRank(M, context),
    floating: () => decideRank(singularValues(M, context), data, context),
  });
  return method();
}

/** The kernel of M. In `R` and `C`, the right singular vectors of the least singular values. */
export function kernelOfDimension<T>(M: Matrix<T>, dimension: number, context: Context): Matrix<T> {
  const method = byArithmetic(M.field, {
    exact: () => nullSpace(M, context),
    floating: () =>
      svd(M, { full: M.rows < M.columns }, context).V.sliceColumns(M.columns - dimension),
  });
  return method();
}
