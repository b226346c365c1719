import type { Context } from '../../base/runtime/context.js';
import type { DenseModel } from '../dense/dense-model.js';
import { addProduct } from '../dense/kernels.js';
import { solveSquare } from '../orthogonal/lu.js';
import { decompose } from '../orthogonal/svd.js';
import { decideRank } from '../ranks/rank-rule.js';

/** From the fastest modes of a balanced model down to slow ones. */
const RADII = [1, 0.1, 1e-2, 1e-4, 1e-6];

/** The largest rank of the transfer matrix of a balanced model at a few points. */
export function sampledRank({ A, B, C, D }: DenseModel, context: Context): number {
  const size = Math.max(A.rows, D.rows, D.columns);
  let rank = 0;
  for (const radius of RADII) {
    if (rank === Math.min(D.rows, D.columns)) break;
    const point = { re: radius * Math.cos(1), im: radius * Math.sin(1) };
    const X = solveSquare(A.copy(true).scale(-1).shift(point), B.copy(true), context);
    if (!X) continue;
    const { values } = decompose(addProduct(D.copy(true), C, X), 'none', context);
    const norm = C.norm() * X.norm() + D.norm();
    const subject = 'the transfer matrix at a point';
    rank = Math.max(rank, decideRank(values, { subject, size, norm }, context));
  }
  return rank;
}
