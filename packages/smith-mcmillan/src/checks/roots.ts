import {
  C,
  check,
  checkResidual,
  isFloatField,
  maximum,
  sum,
  toComplex,
  type Check,
  type Complex,
  type Context,
  type Polynomial,
  type Root,
  type Time,
} from '@polymat/poly-core';
import type { Row } from '../zeros/result.js';

/** The points of a list, each as often as it counts. */
export function repeated(roots: readonly Root[]): Complex[] {
  return roots.flatMap((root) => Array.from({ length: root.multiplicity }, () => root));
}

/** Checks that each list rebuilds its polynomial, up to the rounding of the roots. */
export function checkRootLists<T>(rows: readonly Row<T>[], context: Context): Check {
  const name = 'the listed roots rebuild their polynomials';
  const residuals = rows.map(({ polynomial, roots }) =>
    polynomial && roots ? rootResidual(polynomial, repeated(roots)) : 0,
  );
  const residual = maximum(residuals, 0);
  const isFloat = rows.some(({ polynomial }) => !polynomial || isFloatField(polynomial.field));
  return isFloat ? checkResidual(name, residual, context) : check(name, residual < 1e-9);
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
