import {
  C,
  check,
  checkRoots,
  checkWithinBound,
  maximum,
  toComplex,
  valuesOfRoots,
  type Check,
  type Complex,
  type Context,
  type Polynomial,
  type Root,
  type Time,
} from '@polymat/poly-core';
import type { Row } from '../zeros/result.js';

/** Checks that each list rebuilds its polynomial, up to the rounding of the roots. */
export function checkRootLists<T>(rows: readonly Row<T>[], context: Context): Check {
  const name = 'the roots fit their polynomials';
  const lists = rows.flatMap(({ polynomial, roots = [] }) =>
    polynomial ? [{ polynomial, roots }] : [],
  );
  if (lists.some(({ polynomial }) => polynomial.field.exact)) {
    return check(
      name,
      lists.every((list) => checkRoots(name, list.polynomial, list.roots, context).holds),
    );
  }
  // These polynomials were multiplied out from their roots, so the error is that of the product.
  const residuals = lists.map(({ polynomial, roots }) =>
    productResidual(polynomial, valuesOfRoots(roots)),
  );
  const size = maximum(lists.map(({ polynomial }) => polynomial.degree));
  return checkWithinBound(name, maximum(residuals, 0), { size });
}

/** Beyond this, and below its inverse, a sum of products of doubles has lost its relative accuracy. */
const EDGE_OF_RANGE = Number.MAX_VALUE * Number.EPSILON ** 2;

/** The largest error of a coefficient of Π(s − z), relative to that of Π(s + max(|z|, floor)). */
export function productResidual<T>(
  p: Polynomial<T>,
  points: readonly Complex[],
  floor = 0,
): number {
  if (points.length !== p.degree) return 1;
  let values: Complex[] = [C.one];
  let sizes = [1];
  for (const point of points) {
    const size = Math.max(C.abs(point), floor);
    values = [...values, C.zero].map((a, k, old) =>
      k === 0 ? a : C.sub(a, C.mul(point, old[k - 1])),
    );
    sizes = [...sizes, 0].map((a, k, old) => (k === 0 ? a : a + size * old[k - 1]));
  }
  const errors = values.map((value, k) => {
    if (!(sizes[k] > 1 / EDGE_OF_RANGE && sizes[k] < EDGE_OF_RANGE)) return 0;
    return C.abs(C.sub(value, toComplex(p.field, p.coefficient(p.degree - k)))) / sizes[k];
  });
  return maximum(errors, 0);
}

/** Whether a verdict fits the roots. Either fits one within its error and the margin of the boundary. */
export function fitsVerdict(
  stable: boolean | undefined,
  roots: readonly Root[],
  time: Time,
  margin: number,
): boolean {
  const excessOf = (root: Root): number => (time === 'discrete' ? C.abs(root) - 1 : root.re);
  const isOutside = (root: Root): boolean => excessOf(root) > margin + (root.error ?? 0);
  const isInside = (root: Root): boolean => -excessOf(root) > margin + (root.error ?? 0);
  return stable ? !roots.some(isOutside) : !roots.every(isInside);
}
