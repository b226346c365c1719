import { requireDenseWork } from '../elimination/dense-work.js';
import { reducedRowDegrees } from '../elimination/reduced-degrees.js';
import { constantRank } from '../linear/null-space.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { AnyMatrix } from '../matrices/rational-matrix.js';
import type { Context } from '../runtime/context.js';
import { requireChoice } from '../runtime/error.js';
import { withoutRowDenominators } from './denominators.js';
import { floatNormalRank } from './float-rank.js';

/** The options of `rank`. */
export interface RankOptions {
  readonly method?: 'auto';
}

/** The result of `rank`. */
export interface RankResult {
  readonly rank: number;
}

/** The normal rank of a polynomial or rational matrix. In an exact field it is certain. */
export function rank<T>(
  A: AnyMatrix<T>,
  { method = 'auto' }: RankOptions = {},
  context: Context = {},
): RankResult {
  requireChoice('method', method, ['auto']);
  return { rank: normalRank(A, context) };
}

/** The `rank` of `rank`. */
export function normalRank<T>(A: AnyMatrix<T>, context: Context = {}): number {
  if (!A.field.exact) return floatNormalRank(A, context);
  return genericRank(withoutRowDenominators(A, context), context);
}

function genericRank<T>(A: PolynomialMatrix<T>, context: Context): number {
  const atPoint = constantRank(A.evaluate(A.field.fromInteger(29)), context);
  if (atPoint === Math.min(A.rows, A.columns)) return atPoint;
  requireDenseWork(A, context);
  return reducedRowDegrees(A, context).length;
}
