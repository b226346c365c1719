import {
  C,
  maximum,
  Polynomial,
  polynomialRing,
  productOf,
  Q,
  rational,
  rationalToNumber,
  rootsFromValues,
  tabulate,
  type Complex,
  type Fraction,
  type Point,
  type Root,
  type Time,
} from '@polymat/poly-core';
import { toRational } from '../plant/decimals.js';

/** A wanted pole, in doubles and exactly. */
export interface Target extends Complex {
  readonly exact: Point<Fraction>;
}

/** A polynomial whose `mismatch` is at most this counts as the wanted one. */
export const PLACED = 1e-8;

export function targetOf(point: Point<unknown>): Target {
  const exact = { re: toRational(point.re), im: toRational(point.im) };
  return { re: rationalToNumber(exact.re), im: rationalToNumber(exact.im), exact };
}

/** The poles, and extra ones up to the count: −r·(1 + k/4) beyond the fastest, or 0 if discrete. */
export function extendTargets(poles: readonly Target[], count: number, time: Time): Target[] {
  const parts = poles.map(({ exact }) => exact.re).sort(Q.compare);
  const fastest = time === 'discrete' ? Q.zero : (parts[0] ?? Q.neg(Q.one));
  const extra = tabulate(count - poles.length, (k) => Q.mul(fastest, rational(k + 5, 4)));
  return [...poles, ...extra.map((re) => targetOf({ re, im: Q.zero }))];
}

/** The targets as roots, with their exact values if the field is exact. */
export function targetRoots(targets: readonly Target[], isExact: boolean): Root[] {
  return rootsFromValues(targets).map(({ re, im, multiplicity }) => {
    const exact = targets.find((target) => target.re === re && target.im === im)?.exact;
    return { re, im, multiplicity, ...(isExact && { exact }) };
  });
}

/**
 * The largest difference between two coefficients, relative to that of Π(s + |root|), or of
 * Π(z + 1) in discrete time. `roots` are those of `wanted`.
 */
export function mismatch(
  found: Polynomial<Fraction>,
  wanted: Polynomial<Fraction>,
  roots: readonly Complex[],
  time: Time,
): number {
  if (found.degree !== wanted.degree || roots.length !== wanted.degree) return Infinity;
  const sizes = roots.map((root) => (time === 'discrete' ? 1 : Number(C.abs(root).toPrecision(6))));
  const factors = sizes.map((size) => Polynomial.linear(Q, toRational(-size || -1)));
  const scale = productOf(polynomialRing(Q), factors);
  const errors = found.sub(wanted).coefficients.map((a, k) => Q.div(a, scale.coefficient(k)));
  return maximum(
    errors.map((error) => Math.abs(rationalToNumber(error))),
    0,
  );
}
