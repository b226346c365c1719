import type { Complex } from '../../algebra/fields/field.js';
import type { Time } from '../../algebra/polynomials/time.js';
import { describePlace } from '../../algebra/roots/root.js';
import { maximum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { modulus } from '../dense/dense.js';
import { decideRank, rankTolerance, roundingLevel } from '../ranks/rank-rule.js';
import type { Estimate } from './estimates.js';

/** How far a point lies outside the stable region; negative inside. */
export function excessOf({ re, im }: Complex, time: Time): number {
  return time === 'discrete' ? modulus(re, im) - 1 : re;
}

/**
 * The one test of stability for computed roots: those that lie outside the open stable region, or
 * that a change of the data by the tolerance moves onto its boundary.
 */
export function unstablePoints<Point extends Estimate>(
  points: readonly Point[],
  time: Time,
  context: Context = {},
): Point[] {
  const radius = maximum(points.map(({ re, im }) => modulus(re, im)));
  const marginal = new Set(marginalPoints(points, time, radius, context));
  return points.filter((point) => excessOf(point, time) >= 0 || marginal.has(point));
}

/**
 * The points that count as on the boundary. This is a decision on the rank of λI − A at the nearest
 * point λ of the boundary, and is logged as one.
 *
 * A root of a normal matrix moves by tolerance · `radius`, the spectral radius, which counts as 1 in
 * discrete time. A root whose own `error` shows it to be less sensitive moves by that much less. One
 * that is more sensitive is in doubt, which is no reason to move it.
 */
export function marginalPoints<Point extends Estimate>(
  points: readonly Point[],
  time: Time,
  radius: number,
  context: Context,
): Point[] {
  const size = points.length;
  const shareOf = (point: Point): number => {
    const sensitivity = (point.error ?? Infinity) / roundingLevel(size);
    const distance = Math.abs(excessOf(point, time));
    return distance && distance / (time === 'discrete' ? 1 : Math.min(radius, sensitivity));
  };
  const ranked = points
    .map((point) => ({ point, share: Math.min(shareOf(point), 1) }))
    .sort((a, b) => b.share - a.share);
  const tolerance = rankTolerance(size, context);
  const named = ranked.find(({ share }) => share <= tolerance) ?? ranked.at(-1);
  if (!named) return [];
  const subject = `whether the root at ${describePlace(named.point)} is on the stability boundary`;
  const shares = ranked.map(({ share }) => share);
  const clear = decideRank(shares, { subject, size, norm: 1 }, context);
  return ranked.slice(clear).map(({ point }) => point);
}
