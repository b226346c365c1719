import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireShape } from '../../base/arrays/grid.js';
import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { addProduct } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { decideRank, rankTolerance } from '../ranks/rank-rule.js';
import { solveSquare } from './lu.js';
import { decompose } from './svd.js';

/**
 * Of the X that minimize ‖A·X − B‖, the one of least norm, in `R` or `C`. The rank of A is that of
 * `decideRank`.
 */
export function leastSquares<T>(A: Matrix<T>, B: Matrix<T>, context: Context = {}): Matrix<T> {
  requireShape('B', B, { rows: A.rows });
  return leastNormSolution(Dense.of(A), Dense.of(B), context).X.toMatrix(A.field);
}

/** The Moore–Penrose inverse of a constant matrix in `R` or `C`, at the rank of `decideRank`. */
export function pseudoInverse<T>(A: Matrix<T>, context: Context = {}): Matrix<T> {
  const M = Dense.of(A);
  return leastNormSolution(M, Dense.identity(M.rows, M.complex), context).X.toMatrix(A.field);
}

/** `solveLinear` in `R` and `C`: the solution of least norm, if B lies in the range of A. */
export function floatSolve<T>(A: Matrix<T>, B: Matrix<T>, context: Context): Matrix<T> | null {
  requireShape('B', B, { rows: A.rows });
  const [left, right] = [Dense.of(A), Dense.of(B)];
  const size = Math.max(A.rows, A.columns);
  if (A.isSquare()) {
    // At a tolerance of 0 only a pivot of exactly 0 makes A singular, which needs no SVD.
    const question = { subject: 'the matrix of a linear system', size };
    const isInvertible =
      context.tolerance === 0 ||
      decideRank(decompose(left, 'none', context).values, question, context) === size;
    const X = isInvertible && solveSquare(left, right, context);
    if (X) return X.toMatrix(A.field);
  }
  const { X, rank, norm } = leastNormSolution(left, right, context);
  if (rank === A.rows) return X.toMatrix(A.field);

  // A·x = b must hold for data within the tolerance. The cap keeps a huge x from excusing any b.
  const residual = addProduct(right.copy(), left, X, -1);
  const cap = 1 / Math.sqrt(rankTolerance(size, context));
  const solvable = range(B.columns).every((j) => {
    const [r, x, b] = [residual, X, right].map((M) => M.columnBlock(j, j + 1).norm());
    const subject = 'the residual of a linear system';
    return decideRank([r], { subject, size, norm: b + Math.min(norm * x, cap * b) }, context) === 0;
  });
  return solvable ? X.toMatrix(A.field) : null;
}

export function leastNormSolution(
  A: Dense,
  B: Dense,
  context: Context,
): { X: Dense; rank: number; norm: number } {
  const { UH, values, VH } = decompose(A, 'thin', context);
  const size = Math.max(A.rows, A.columns);
  const rank = decideRank(values, { subject: 'a least-squares matrix', size }, context);
  const Y = multiply(UH.rowBlock(0, rank), B, context);
  for (let k = 0; k < rank; k++) Y.rowBlock(k, k + 1).scale(1 / values[k]);
  return { X: multiply(VH.rowBlock(0, rank).adjoint(), Y, context), rank, norm: values[0] ?? 0 };
}
