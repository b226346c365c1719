import { requireDenseWork } from '../elimination/dense-work.js';
import { GenericTableau } from '../elimination/tableau.js';
import { toWeakPopov } from '../elimination/weak-popov.js';
import { constantRank } from '../linear/null-space.js';
import type { AnyMatrix } from '../matrices/rational-matrix.js';
import type { Context } from '../runtime/context.js';
import { requireChoice } from '../runtime/error.js';
import { range } from '../runtime/sequences.js';
import { withoutRowDenominators } from './denominators.js';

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
  const P = withoutRowDenominators(A, context);
  const { field } = P;
  const point = field.exact
    ? field.fromInteger(29)
    : field.div(field.fromInteger(73), field.fromInteger(79));
  const atPoint = constantRank(P.evaluate(point), context);
  if (!field.exact || atPoint === Math.min(P.rows, P.columns)) return atPoint;
  requireDenseWork(P, context);
  const order = { start: 0, end: P.columns };
  return toWeakPopov(new GenericTableau(P), range(P.rows), order, context).pivots.length;
}
