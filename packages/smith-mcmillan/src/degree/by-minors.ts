import {
  combinations,
  det,
  poll,
  PolymatError,
  Polynomial,
  polynomialLcm,
  transferOf,
  type Context,
  type Shape,
  type System,
} from '@polymat/poly-core';
import { countPoles, type PoleCount } from './pole-count.js';

const MOST_MINORS = 10_000;

/**
 * The least common denominator of all the minors, and their highest degree.
 * Aljanaideh, Furdui and Bernstein (2020), theorem 3.
 */
export function polesByMinors<T>(system: System<T>, context: Context): PoleCount<T> {
  const G = transferOf(system, context);
  const total = countMinors(G);
  if (total > MOST_MINORS) {
    const message = `The method minors stops at ${MOST_MINORS} minors, and G has more. Use the method auto.`;
    throw new PolymatError('limit', message);
  }
  let denominator = Polynomial.one(G.field);
  let excess = 0;
  let done = 0;
  for (let size = 1; size <= Math.min(G.rows, G.columns); size++) {
    for (const rows of combinations(G.rows, size)) {
      for (const columns of combinations(G.columns, size)) {
        poll(context, 'minors', done++, total);
        const minor = det(G.select(rows, columns), {}, context).det;
        denominator = polynomialLcm(G.field, [denominator, minor.denominator], context);
        excess = Math.max(excess, minor.degree);
      }
    }
  }
  return countPoles(denominator, excess);
}

/** (l + m choose l) − 1 */
function countMinors({ rows, columns }: Shape): number {
  let choices = 1;
  for (let k = 1; k <= rows; k++) choices = (choices * (columns + k)) / k;
  return choices - 1;
}
