import { maximum, type Complex, type Time } from '@polymat/poly-core';

/** Below this share of the largest, a rate is taken for an integrator with rounding errors. */
const NEGLIGIBLE = 1e-7;

/** The roots that set a time scale, as points s; in discrete time s = ln z, in radians a sample. */
export function continuousPoints(roots: readonly Complex[], time: Time): Complex[] {
  const points = roots
    .map((z) =>
      time === 'discrete'
        ? { re: Math.log(Math.hypot(z.re, z.im)), im: Math.atan2(z.im, z.re) }
        : z,
    )
    .filter(({ re }) => Number.isFinite(re));
  const largest = time === 'discrete' ? 1 : maximum(points.map(modulus), 0);
  return points.filter((point) => modulus(point) > NEGLIGIBLE * largest);
}

export function modulus({ re, im }: Complex): number {
  return Math.hypot(re, im);
}
