import {
  C,
  check,
  checkResidual,
  checkRoots,
  maximum,
  sum,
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
    rootResidual(polynomial, valuesOfRoots(roots)),
  );
  return checkResidual(name, maximum(residuals, 0), context);
}

/** The largest error of a coefficient of Π(s − z), relative to that of Π(s + |z|). */
function rootResidual<T>(p: Polynomial<T>, points: readonly Complex[]): number {
  if (points.length !== p.degree) return 1;
  let values: Complex[] = [C.one];
  let sizes = [1];
  for (const point of points) {
    values = [...values, C.zero].map((a, k, old) =>
      k === 0 ? a : C.sub(a, C.mul(point, old[k - 1])),
    );
    sizes = [...sizes, 0].map((a, k, old) => (k === 0 ? a : a + C.abs(point) * old[k - 1]));
  }
  const errors = values.map((value, k) => {
    // Coefficients near the ends of the range of doubles tell nothing.
    if (!(sizes[k] > 1e-280 && sizes[k] < 1e280)) return 0;
    return C.abs(C.sub(value, toComplex(p.field, p.coefficient(p.degree - k)))) / sizes[k];
  });
  return maximum(errors, 0);
}

/** Whether a verdict fits the rounded roots. Either fits a root that is all but on the boundary. */
export function fitsVerdict(
  stable: boolean | undefined,
  roots: readonly Complex[],
  time: Time,
  margin: number,
): boolean {
  const excess = maximum(
    roots.map(({ re, im }) => (time === 'discrete' ? Math.hypot(re, im) - 1 : re)),
  );
  return stable ? excess <= margin : excess >= -margin;
}

export function countRoots(roots: readonly Root[]): number {
  return sum(roots.map((root) => root.multiplicity));
}
