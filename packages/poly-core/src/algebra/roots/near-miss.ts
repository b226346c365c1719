import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { squarefreeDecomposition } from '../factoring/squarefree.js';
import { polynomialGcd } from '../polynomials/gcd.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { locateRoots } from './locate.js';
import type { Root } from './root.js';
import type { Time } from '../polynomials/time.js';

/** A polynomial over an exact field, and the list that `roots` gave for it. */
export interface RootedPolynomial<T> {
  readonly polynomial: Polynomial<T>;
  readonly roots: readonly Root[];
}

/**
 * Whether two distinct roots of the polynomials, or a root and the boundary of stability, are less
 * than `distance` apart. A root that two polynomials share exactly, or that lies exactly on the
 * boundary, is no near miss. That is decided by algebra, since the doubles may be equal either way.
 */
export function hasNearMiss<T>(
  lists: readonly RootedPolynomial<T>[],
  distance: number,
  time: Time,
  context: Context = {},
): boolean {
  const countPairs = (first: readonly Root[], second: readonly Root[]): number => {
    const isNear = (a: Root, b: Root): boolean =>
      Math.abs(a.re - b.re) < distance && Math.hypot(a.re - b.re, a.im - b.im) < distance;
    return sum(first.map((a) => second.filter((b) => isNear(a, b)).length));
  };
  const missesBoundary = ({ polynomial, roots }: RootedPolynomial<T>): boolean => {
    if (time === 'continuous') return roots.some(({ re }) => re !== 0 && Math.abs(re) < distance);
    const near = roots.filter(({ re, im }) => Math.abs(Math.hypot(re, im) - 1) < distance);
    if (near.length === 0) return false;
    return (
      near.length > locateRoots(polynomial, time, context).filter(({ side }) => side === 0).length
    );
  };
  const missEachOther = (a: RootedPolynomial<T>, b: RootedPolynomial<T>): boolean => {
    const pairs = countPairs(a.roots, b.roots);
    if (pairs === 0) return false;
    const shared = squarefreeDecomposition(
      polynomialGcd(a.polynomial, b.polynomial, context),
      context,
    );
    return pairs > sum(shared.map(({ factor }) => factor.degree));
  };
  return lists.some(
    (list, k) =>
      countPairs(list.roots, list.roots) > list.roots.length ||
      missesBoundary(list) ||
      lists.slice(0, k).some((other) => missEachOther(list, other)),
  );
}
