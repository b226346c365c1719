import type { Complex } from '../../../algebra/fields/field.js';
import { ascending, maximum, tabulate } from '../../../base/arrays/sequences.js';
import { distance } from '../../../numeric/dense/clusters.js';
import { pointsAt } from '../../../numeric/evaluation/samples.js';
import { rankTolerance } from '../../../numeric/ranks/rank-rule.js';
import { complexes } from '../../../numeric/scalars/arithmetic.js';

/** Estimates of the poles and zeros of a system. They only place points, and need no accuracy. */
export interface Landmarks {
  readonly poles: readonly Complex[];
  readonly zeros: readonly Complex[];
  /** Further moduli to sample at. */
  readonly radii?: readonly number[];
}

/** Distances from a landmark, as shares of its modulus: for a damped mode, and for a resonance. */
const DISTANCES = [2 ** -4, 2 ** -10];
/** The most points at each distance. It bounds the cost of a check. */
const MOST_POINTS = 48;
/** A zero that lies beyond all poles by more than this factor is sampled from there. */
const REACH = 16;

/**
 * Points near each pole and zero, and off the axes at each of their moduli. A root at 0 or ∞ that
 * rounding has moved gets none, since a point there would test only that rounding.
 */
export function testPoints(systems: readonly Landmarks[]): Complex[] {
  const all = systems.flatMap(({ poles }) => poles);
  const fastest = maximum(all.map(complexes.abs), 0);
  const poles = all.filter((pole) => complexes.abs(pole) > rankTolerance(1) * fastest);
  const slowest = Math.min(...poles.map(complexes.abs));
  const inBand = (radius: number): number =>
    poles.length > 0 ? Math.min(Math.max(radius, slowest / REACH), fastest * REACH) : radius;

  const zeros = systems.flatMap((system) => system.zeros).filter((z) => !complexes.isZero(z));
  const radii = [...poles, ...zeros].map((root) => inBand(complexes.abs(root)));
  radii.push(...systems.flatMap((system) => system.radii ?? []));
  const octaves = new Set(radii.map((radius) => Math.round(Math.log2(radius))));
  const far = ascending([...octaves].filter(Number.isFinite)).map((k) => pointsAt(2 ** k)[0]);

  const roots = [...poles, ...zeros.filter((z) => inBand(complexes.abs(z)) === complexes.abs(z))];
  const near = DISTANCES.map((share) => pointsBeside(roots, share));
  return [far.length > 0 ? far : pointsAt(1), ...near].flatMap(thinned);
}

/** One point serves all the roots that lie closer to each other than to it. */
function pointsBeside(roots: readonly Complex[], share: number): Complex[] {
  const centres: Complex[] = [];
  for (const root of roots) {
    const radius = share * complexes.abs(root);
    if (centres.every((centre) => distance(centre, root) > radius)) centres.push(root);
  }
  return centres.map((root) => complexes.add(root, pointsAt(share * complexes.abs(root))[0]));
}

function thinned(points: readonly Complex[]): Complex[] {
  const count = Math.min(points.length, MOST_POINTS);
  return tabulate(count, (k) => points[Math.floor((k * points.length) / count)]);
}
