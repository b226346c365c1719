import { eigenvalues, svd, type Context, type FloatField } from '@polymat/poly-core';
import type { RankProblem } from './least-change.js';
import { pairByFlow } from './ode.js';
import { resultant, type Member } from './pair.js';
import { cheapest, leastAtPoint, type CostedDrop } from './point-search.js';
import { shiftMatrix } from './subspace.js';

/**
 * Drives the least singular value of the resultant to zero. Its null vector is (v, λ·v, λ²·v, …), or
 * over `R` one of two real ones for a conjugate pair, so the shift by one block gives the point.
 * Fazzi, Guglielmi and Markovsky, sections 4 and 6.
 */
export function dropByFlow<T>(
  field: FloatField<T>,
  pair: readonly Member<T>[],
  problem: RankProblem,
  context: Context,
): CostedDrop | null {
  const nearby = pairByFlow(field, pair, 1, context);
  if (!nearby) return null;
  const width = pair[0].matrix.columns;
  const { V } = svd(resultant(nearby, context), {}, context);
  const points = [1, 2].flatMap((count) =>
    eigenvalues(shiftMatrix(V.sliceColumns(V.columns - count), width, context), context),
  );
  return cheapest(points.map((point) => leastAtPoint(problem, point, context)));
}
