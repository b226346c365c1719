import { C, type Complex, type Time } from '@polymat/poly-core';

export function separation(a: Complex, b: Complex): number {
  return Math.hypot(a.re - b.re, a.im - b.im);
}

/** The distance to the stability boundary, which is negative beyond it. */
export function depthOf(point: Complex, time: Time): number {
  return time === 'discrete' ? 1 - C.abs(point) : -point.re;
}

/** The points that remain when each of `removed` takes the nearest one away. */
export function withoutNearest<Point extends Complex>(
  points: readonly Point[],
  removed: readonly Complex[],
): Point[] {
  const rest = [...points];
  for (const point of removed) {
    const distances = rest.map((other) => separation(other, point));
    rest.splice(distances.indexOf(Math.min(...distances)), 1);
  }
  return rest;
}

/** A point in a message. */
export function describePoint({ re, im }: Complex, digits = 6): string {
  return C.format({ re: Number(re.toPrecision(digits)), im: Number(im.toPrecision(digits)) });
}
