import { sumOf } from '../../algebra/fields/arithmetic.js';
import type { Complex } from '../../algebra/fields/field.js';
import type { Context } from '../../base/runtime/context.js';
import { distance } from '../dense/clusters.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';
import { meanOf } from './multiplicities.js';

/** Computed roots that could be the copies of one. */
export interface RootCluster {
  /** Their mean, which is as accurate as a simple root. A part that is only rounding is zero. */
  readonly center: Complex;
  /** Their places in the list. */
  readonly members: number[];
}

/** Where computed roots come from. */
export interface RootSource {
  /** The order of the matrix or the polynomial. It sets the default tolerance. */
  readonly size: number;
  /** The norm to which the backward error is relative, for the roots near a point. */
  readonly normAt: (point: Complex) => number;
}

/** The 16th root of ε is 0.1: copies of a higher multiplicity cannot be told from distinct roots. */
const HIGHEST_MOMENT = 16;
const WIDEST = Number.EPSILON ** (1 / HIGHEST_MOMENT);

/**
 * All clusters among computed roots, largest first, down to each single root. They may overlap. A
 * backward error η spreads a k-fold root over a ring of radius η^(1/k), but so evenly that each power
 * sum of the offsets from their mean stays near η. Wilkinson (1965), chapter 2.
 */
export function rootClusters(
  points: readonly Complex[],
  { size, normAt }: RootSource,
  context: Context = {},
): RootCluster[] {
  const tolerance = rankTolerance(size, context);
  const distinct = new Map<string, RootCluster>();
  for (const point of new Map(points.map((z) => [`${z.re} ${z.im}`, z])).values()) {
    for (const cluster of clustersAround(point, points, normAt(point) || 1, tolerance))
      distinct.set(String(cluster.members.toSorted()), cluster);
  }
  return [...distinct.values()].sort((a, b) => b.members.length - a.members.length);
}

/** The computed roots in their order, with the members of each largest cluster at its center. */
export function mergeRootClusters(
  points: readonly Complex[],
  source: RootSource,
  context: Context = {},
): Complex[] {
  const merged = new Map<number, Complex>();
  for (const { center, members } of rootClusters(points, source, context)) {
    if (members.some((member) => merged.has(member))) continue;
    for (const member of members) merged.set(member, center);
  }
  return points.map((point, place) => merged.get(place) ?? point);
}

/** The clusters that the k nearest roots to a point form, for any k. */
function clustersAround(
  point: Complex,
  points: readonly Complex[],
  norm: number,
  tolerance: number,
): RootCluster[] {
  const nearest = points
    .map((value, place) => ({ place, share: distance(value, point) / norm }))
    .filter(({ share }) => share <= WIDEST)
    .sort((a, b) => a.share - b.share);
  const clusters: RootCluster[] = [];
  let [first, second] = [complexes.zero, complexes.zero];
  nearest.forEach(({ place, share }, index) => {
    const k = index + 1;
    const offset = complexes.sub(points[place], point);
    first = complexes.add(first, offset);
    second = complexes.add(second, complexes.mul(offset, offset));
    // The roots of a polynomial within η of sᵏ lie within 2·η^(1/k) of 0 (Fujiwara's bound).
    if (share > 4 * tolerance ** (1 / k)) return;
    const shift = complexes.div(complexes.mul(first, first), complexes.fromNumber(k));
    if (distance(second, shift) > tolerance * norm * norm) return;

    const members = nearest.slice(0, k).map((item) => item.place);
    const values = members.map((member) => points[member]);
    const mean = meanOf(values);
    if (!hasNoHigherMoments(values, mean, norm, tolerance)) return;
    const rounding = Math.min(tolerance, rankTolerance(points.length)) * norm;
    const [re, im] = [mean.re, mean.im].map((part) => (Math.abs(part) <= rounding ? 0 : part));
    clusters.push({ center: { re, im }, members });
  });
  return clusters;
}

/** The squares also cancel for distinct roots at the corners of a regular polygon. */
function hasNoHigherMoments(
  values: readonly Complex[],
  mean: Complex,
  norm: number,
  tolerance: number,
): boolean {
  const offsets = values.map((z) => ({ re: (z.re - mean.re) / norm, im: (z.im - mean.im) / norm }));
  let powers = offsets.map((offset) => complexes.mul(offset, offset));
  for (let exponent = 3; exponent <= Math.min(offsets.length, HIGHEST_MOMENT); exponent++) {
    powers = powers.map((power, k) => complexes.mul(power, offsets[k]));
    if (complexes.abs(sumOf(complexes, powers)) > tolerance * offsets.length) return false;
  }
  return true;
}
