import type { Complex } from '../../algebra/fields/field.js';
import { maximum } from '../../base/arrays/sequences.js';
import { areNear, distance, linkedClasses } from '../dense/clusters.js';
import { complexes } from '../scalars/arithmetic.js';

/** A circle with its poles within half its radius, and all others beyond twice its radius. */
export interface Contour {
  readonly centre: Complex;
  readonly radius: number;
}

interface Cluster {
  readonly poles: readonly Complex[];
  readonly centre: Complex;
  readonly spread: number;
}

/**
 * One circle for each cluster of poles. Conjugate poles get conjugate circles, or share one. Poles
 * that all lie at the origin have no scale of their own, and take the `unit` of frequency.
 */
export function contoursAround(poles: readonly Complex[], unit: number): Contour[] {
  let clusters = linkedClasses(poles, (a, b) => areNear(a, b)).map(describe);
  for (;;) {
    const merged = linkedClasses(
      clusters,
      (a, b) => gap(a, b) < 4 * a.spread || gap(b, a) < 4 * b.spread,
    );
    if (merged.length === clusters.length) break;
    clusters = merged.map((members) => describe(members.flatMap((member) => member.poles)));
  }
  return clusters.map((cluster) => {
    const { centre, spread } = cluster;
    const others = clusters.filter((other) => other !== cluster);
    const free = others.reduce((least, other) => Math.min(least, gap(cluster, other)), Infinity);
    // A circle much larger than its centre would hide a slow pole beside the rounding of the rest.
    const own = Math.max(complexes.abs(centre), 2 * spread) || Infinity;
    const radius = Math.min(free / 2, own);
    return { centre, radius: Number.isFinite(radius) ? radius : unit };
  });
}

function describe(poles: readonly Complex[]): Cluster {
  const middle = (parts: number[]): number => (maximum(parts) - maximum(parts.map((x) => -x))) / 2;
  const centre = { re: middle(poles.map(({ re }) => re)), im: middle(poles.map(({ im }) => im)) };
  return { poles, centre, spread: maximum(poles.map((pole) => distance(pole, centre))) };
}

/** From the centre of one cluster to the nearest pole of another. */
function gap({ centre }: Cluster, { poles }: Cluster): number {
  return poles.reduce((least, pole) => Math.min(least, distance(pole, centre)), Infinity);
}
