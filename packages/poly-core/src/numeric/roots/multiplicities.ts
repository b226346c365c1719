import { squarefreeDecomposition } from '../../algebra/factoring/squarefree.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { Root } from '../../algebra/roots/root.js';
import { maximum, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { distance, linkedClasses } from '../dense/clusters.js';
import { complexes } from '../scalars/arithmetic.js';
import type { Estimate } from './estimates.js';

/** The promise for roots: each is right to this share of its modulus, or has an `error`. */
export const ROOT_ACCURACY = 1e-6;

/** A distinct root, with the radius of a disc that holds it. */
export interface Disc extends Root {
  readonly error: number;
}

/** Without exact data: the estimates whose discs hold each other's centres are one multiple root. */
export function mergeOverlapping(estimates: readonly Estimate[]): Disc[] {
  return linkedClasses(estimates, (a, b) => couldCoincide([a, b])).map(mergeCluster);
}

/**
 * The estimates as the distinct roots of a polynomial with this image modulo a prime, which gives
 * the roots at 0 and the multiplicities. `undefined` if the error bounds do not allow for these.
 */
export function mergeByImage(
  estimates: readonly Estimate[],
  image: Polynomial<unknown>,
  context: Context,
): Disc[] | undefined {
  const count = image.coefficients.findIndex((a) => !image.field.isZero(a));
  const bySize = estimates.toSorted((a, b) => complexes.abs(a) - complexes.abs(b));
  if (bySize.slice(0, count).some((z) => complexes.abs(z) > count * errorOf(z))) return undefined;
  const discs: Disc[] = count > 0 ? [{ re: 0, im: 0, multiplicity: count, error: 0 }] : [];

  const rest = new Set(bySize.slice(count));
  const factors = squarefreeDecomposition(image.shift(-count), context)
    .filter(({ multiplicity }) => multiplicity > 1)
    .sort((a, b) => b.multiplicity - a.multiplicity);
  for (const { factor, multiplicity } of factors) {
    let wanted = factor.degree;
    while (wanted > 0) {
      const before = wanted;
      for (const cluster of tightestClusters([...rest], multiplicity)) {
        if (wanted === 0 || !cluster.every((member) => rest.has(member))) continue;
        for (const member of cluster) rest.delete(member);
        discs.push(mergeCluster(cluster));
        wanted--;
      }
      if (wanted === before) return undefined;
    }
  }
  return [...discs, ...[...rest].map((estimate) => mergeCluster([estimate]))];
}

/** Each estimate with its nearest neighbours, where they could coincide; the tightest first. */
function tightestClusters(estimates: readonly Estimate[], size: number): Estimate[][] {
  return estimates
    .map((seed) => {
      const near = estimates.filter((other) => distance(seed, other) <= 2 * size * errorOf(seed));
      return near.sort((a, b) => distance(seed, a) - distance(seed, b)).slice(0, size);
    })
    .filter((cluster) => cluster.length === size && couldCoincide(cluster))
    .map((cluster) => ({ cluster, spread: spreadOf(cluster) }))
    .sort((a, b) => a.spread - b.spread)
    .map(({ cluster }) => cluster);
}

/** A k-fold root moves like δ^(1/k), which is k times what the first-order bound at its copies says. */
function couldCoincide(cluster: readonly Estimate[]): boolean {
  return spreadOf(cluster) <= cluster.length * Math.min(...cluster.map(errorOf));
}

/**
 * The mean of a cluster is as well conditioned as its invariant subspace. The bounds of the members
 * do not apply to it, and are infinite at a Jordan block; the ring that they form holds the root.
 */
function mergeCluster(cluster: readonly Estimate[]): Disc {
  const multiplicity = cluster.length;
  const mean = meanOf(cluster);
  const least = Math.min(...cluster.map(errorOf));
  if (multiplicity === 1) return { ...mean, multiplicity, error: least };
  const isReal = cluster.every(({ re, im }) => cluster.some((z) => z.re === re && z.im === -im));
  const error = Math.max(spreadOf(cluster), Math.min(least, ROOT_ACCURACY * complexes.abs(mean)));
  return { re: mean.re, im: isReal ? 0 : mean.im, multiplicity, error };
}

/** Equal values keep their digits, and conjugate clusters get conjugate means. */
export function meanOf(cluster: readonly Estimate[]): Estimate {
  const mean = (values: number[]): number => {
    const [first, ...others] = values.sort((a, b) => Math.abs(a) - Math.abs(b));
    return first + sum(others.map((value) => value - first)) / values.length;
  };
  return { re: mean(cluster.map(({ re }) => re)), im: mean(cluster.map(({ im }) => im)) };
}

function spreadOf(cluster: readonly Estimate[]): number {
  const mean = meanOf(cluster);
  return maximum(cluster.map((member) => distance(member, mean)));
}

function errorOf({ error = 0 }: Estimate): number {
  return error;
}
