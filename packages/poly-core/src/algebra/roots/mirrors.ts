import { logAbsolute, logModulus, shifted, type Dyadic } from '../isolation/dyadic.js';
import type { Polynomial } from '../polynomials/polynomial.js';

/** A line or circle in the complex plane, and the reflection in it. */
export interface Mirror {
  /** The side of z, −1 for below, left or inside, and log₂ of its distance, to within 1. */
  offset(z: Dyadic): { side: number; logDistance: number };
  /** A polynomial whose roots are the reflections of those of p, for p(0) ≠ 0. */
  reflect<T>(p: Polynomial<T>): Polynomial<T>;
}

function signedOffset(n: bigint, exponent: number): ReturnType<Mirror['offset']> {
  return { side: n < 0n ? -1 : 1, logDistance: logAbsolute(n) + exponent };
}

export const REAL_AXIS: Mirror = {
  offset: (z) => signedOffset(z.im, z.exponent),
  reflect: (p) => p.conjugate(),
};

export const IMAGINARY_AXIS: Mirror = {
  offset: (z) => signedOffset(z.re, z.exponent),
  reflect: (p) => p.conjugate().map(p.field, (a, k) => ((p.degree - k) % 2 ? p.field.neg(a) : a)),
};

export const UNIT_CIRCLE: Mirror = {
  // |z| − 1 = (|z|² − 1)/(|z| + 1)
  offset(z) {
    const grid = Math.min(2 * z.exponent, 0);
    const excess = shifted(z.re * z.re + z.im * z.im, 2 * z.exponent - grid) - shifted(1n, -grid);
    return signedOffset(excess, grid - Math.max(logModulus(z), 0));
  },
  reflect: (p) => p.conjugate().reverse(),
};
