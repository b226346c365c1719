import { C, sumOf, type Complex } from '@polymat/poly-core';
import { separation } from './points.js';

/** Computed eigenvalues that could be the copies of one. */
export interface Cluster {
  /** Their mean, which is as accurate as a simple eigenvalue. */
  readonly center: Complex;
  /** Their places in the spectrum. */
  readonly members: number[];
}

/** The eigenvalues are those of a matrix of this norm, changed by tolerance · norm. */
export interface Noise {
  readonly norm: number;
  readonly tolerance: number;
}

/** No copies lie farther apart than this share of the norm. */
const WIDEST = 0.1;
/** Beyond this power, offsets within `WIDEST` are below rounding. */
const HIGHEST_MOMENT = 16;

/**
 * The clusters among the eigenvalues nearest to a point, smallest first. Noise η spreads k copies
 * by η^(1/k) around their mean, but so evenly that each power of their offsets sums to about η.
 */
export function clustersAround(
  point: Complex,
  spectrum: readonly Complex[],
  { norm, tolerance }: Noise,
): Cluster[] {
  const nearest = spectrum
    .map((value, place) => ({ place, distance: separation(value, point) / norm }))
    .filter(({ distance }) => distance <= WIDEST)
    .sort((a, b) => a.distance - b.distance);
  const clusters: Cluster[] = [];
  let [x, y, xx, xy] = [0, 0, 0, 0];
  nearest.forEach(({ place, distance }, index) => {
    const k = index + 1;
    const [dx, dy] = [spectrum[place].re - point.re, spectrum[place].im - point.im];
    [x, y, xx, xy] = [x + dx, y + dy, xx + dx * dx - dy * dy, xy + 2 * dx * dy];
    const squares = Math.hypot(xx - (x * x - y * y) / k, xy - (2 * x * y) / k);
    const isTight = k === 1 || distance <= 4 * tolerance ** (1 / k);
    if (!isTight || squares > tolerance * norm * norm) return;
    const center = { re: point.re + x / k, im: point.im + y / k };
    const members = nearest.slice(0, k).map((item) => item.place);
    const offsets = members.map((member) =>
      C.div(C.sub(spectrum[member], center), C.fromNumber(norm)),
    );
    if (hasNoHigherMoments(offsets, tolerance)) clusters.push({ center, members });
  });
  return clusters;
}

/** The squares also cancel for distinct poles at the corners of a regular polygon. */
function hasNoHigherMoments(offsets: readonly Complex[], tolerance: number): boolean {
  let powers = offsets.map((offset) => C.mul(offset, offset));
  for (let exponent = 3; exponent <= Math.min(offsets.length, HIGHEST_MOMENT); exponent++) {
    powers = powers.map((power, k) => C.mul(power, offsets[k]));
    if (C.abs(sumOf(C, powers)) > tolerance * offsets.length) return false;
  }
  return true;
}

/** All clusters of a spectrum, largest first. They may overlap. */
export function clustersOf(
  spectrum: readonly Complex[],
  noiseAt: (point: Complex) => Noise,
): Cluster[] {
  const distinct = new Map<string, Cluster>();
  const points = new Map(spectrum.map((point) => [`${point.re} ${point.im}`, point]));
  for (const point of points.values()) {
    for (const cluster of clustersAround(point, spectrum, noiseAt(point))) {
      distinct.set(String(cluster.members.toSorted()), cluster);
    }
  }
  return [...distinct.values()].sort((a, b) => b.members.length - a.members.length);
}
