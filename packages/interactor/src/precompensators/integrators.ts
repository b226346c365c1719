import { lostToRounding, poll, range, type Context } from '@polymat/poly-core';
import { leadingRows, type LeadingRows } from '../infinity/leading-rows.js';
import { delayColumns, type Series } from '../infinity/series.js';
import { matchRows } from './matching.js';

/**
 * The least counts dⱼ for which the pattern of zeros in B* of G·diag(s^−dⱼ) allows full rank, for a
 * nonsingular G. Gibbens, Schwartz and Fu (1993), algorithm 3.2, one integrator at a time.
 */
export function leastIntegrators<T>(
  G: Series<T>,
  context: Context,
): LeadingRows<T> & { counts: number[] } {
  let counts = range(G.columns).map(() => 0);
  // Each round brings the sum of the relative degrees nearer to the order of det G at infinity.
  for (let round = 0; round <= G.order; round++) {
    poll(context, 'rounds of integrators', round);
    const leading = leadingRows(delayColumns(G, counts), context);
    const crowded = matchRows(leading.Bstar).crowded;
    if (crowded.size === 0) return { ...leading, counts };
    counts = counts.map((count, j) => (crowded.has(j) ? count + 1 : count));
  }
  throw lostToRounding('The diagonal precompensator');
}
