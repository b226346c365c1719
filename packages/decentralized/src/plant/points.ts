import { C, type Complex, type Time } from '@polymat/poly-core';

export function separation(a: Complex, b: Complex): number {
  return Math.hypot(a.re - b.re, a.im - b.im);
}

/** The distance to the stability boundary, which is negative beyond it. */
export function depthOf(point: Complex, time: Time): number {
  return time === 'discrete' ? 1 - C.abs(point) : -point.re;
}

/** A point in a message. */
export function describePoint({ re, im }: Complex, digits = 6): string {
  return C.format({ re: Number(re.toPrecision(digits)), im: Number(im.toPrecision(digits)) });
}
