import type { Polynomial } from '@polymat/poly-core';
import {
  isStable,
  polynomialGcd,
  unstablePoints,
  type Complex,
  type Context,
  type Time,
} from '@polymat/poly-core';
import { excessOf, type Modes } from './modes.js';

/**
 * Whether a mode lies beyond the boundary, and not merely on it. Doubles that were `rounded` cannot
 * hold an integrator exactly, so there a mode within rounding of the boundary counts as on it.
 */
export function hasModeBeyond(modes: Modes, rounded: boolean, context: Context): boolean {
  if (modes.certificate() === 'stable') return false;
  const p = rounded ? undefined : modes.polynomial();
  if (p) return hasRootBeyond(p, modes.time, context);
  const poles = modes.values();
  const marginal = new Set(pointsOnBoundary(poles, modes.time, context));
  return poles.some((pole) => excessOf(pole, modes.time) > 0 && !marginal.has(pole));
}

/** The computed poles that count as on the boundary: neither they nor their mirror images are stable. */
export function pointsOnBoundary<Point extends Complex>(
  poles: readonly Point[],
  time: Time,
  context: Context,
): Point[] {
  const inside = poles.map((pole) => {
    const { re, im } = pole;
    if (excessOf(pole, time) <= 0) return { re, im, pole };
    const square = re ** 2 + im ** 2;
    return time === 'discrete' ? { re: re / square, im: im / square, pole } : { re: -re, im, pole };
  });
  return unstablePoints(inside, time, context).map(({ pole }) => pole);
}

/** The factor of an exact real polynomial that has its roots on the boundary, and its mirrored pairs. */
export function symmetricFactor<T>(p: Polynomial<T>, time: Time, context: Context): Polynomial<T> {
  const { field } = p;
  const mirrored =
    time === 'discrete' ? p.reverse() : p.map(field, (a, k) => (k % 2 ? field.neg(a) : a));
  return polynomialGcd(p, mirrored, context);
}

/**
 * Exactly. A symmetric g without multiple roots has them all on the circle just if g′ is stable
 * (Cohn), and all on the axis just if g + g′ is (Hermite and Biehler).
 */
function hasRootBeyond<T>(p: Polynomial<T>, time: Time, context: Context): boolean {
  const symmetric = symmetricFactor(p, time, context);
  if (!isStable(p.quotient(symmetric), time, context)) return true;
  if (symmetric.degree === 0) return false;
  const g = symmetric.quotient(polynomialGcd(symmetric, symmetric.derivative(), context));
  return !isStable(time === 'discrete' ? g.derivative() : g.add(g.derivative()), time, context);
}
