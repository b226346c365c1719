import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireSquare } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { seededRandom } from '../../base/runtime/random.js';
import { Dense } from '../dense/dense.js';
import { multiply } from '../dense/product.js';
import { solveSquare } from '../orthogonal/lu.js';

/**
 * An upper bound ‖A·x‖/‖x‖ on the least singular value of a square matrix in `R` or `C`, from one
 * step of inverse iteration. Near a singular matrix it is about √n times that value, and it costs
 * one elimination.
 */
export function leastSingularValueBound<T>(A: Matrix<T>, context: Context = {}): number {
  requireSquare('A', A);
  if (A.rows === 0) return Infinity;
  const M = Dense.of(A);
  const random = seededRandom(context);
  const start = Dense.zeros(A.rows, 1, M.complex);
  for (let k = 0; k < A.rows; k++) start.set(k, 0, random.uniform() - 1 / 2);
  const x = solveSquare(M.copy(), start, context);
  if (!x || !Number.isFinite(x.norm())) return 0;
  return multiply(M, x, context).norm() / x.norm();
}
