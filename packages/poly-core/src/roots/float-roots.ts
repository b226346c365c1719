import { Qi } from '../fields/complex.js';
import { fromDecimal } from '../fields/decimals.js';
import type { Complex, FloatField } from '../fields/field.js';
import { Q } from '../fields/rationals.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import type { Context } from '../runtime/context.js';
import { maximum } from '../runtime/sequences.js';
import type { Time } from '../systems/system.js';
import { locateRoots } from './locate.js';
import { sortRoots, type Root } from './root.js';

/** The roots of a polynomial near the nonzero p, over `R` or `C`. */
export function floatRoots<T>(field: FloatField<T>, p: Polynomial<T>, context: Context): Root[] {
  const exact = p.map(Qi, (a) => {
    const { re, im } = field.toComplex(a);
    return { re: fromDecimal(Q, re), im: fromDecimal(Q, im) };
  });
  const found = locateRoots(exact, 'continuous', context).map((root) => root.toRoot());
  return sortRoots(found.map(({ re, im, multiplicity }) => ({ re, im, multiplicity })));
}

/**
 * The computed points that lie outside the open stable region, or within the tolerance of its
 * boundary. In continuous time the tolerance is relative to the largest modulus.
 */
export function unstablePoints<Point extends Complex>(
  points: readonly Point[],
  time: Time,
  context: Context = {},
): Point[] {
  const tolerance = context.tolerance ?? 1000 * points.length * Number.EPSILON;
  if (time === 'discrete') return points.filter(({ re, im }) => Math.hypot(re, im) >= 1 - tolerance);
  const scale = maximum(points.map(({ re, im }) => Math.hypot(re, im)));
  return points.filter(({ re }) => re >= -tolerance * scale);
}
