import { tabulate } from '../../base/arrays/sequences.js';
import type { GaussianRational } from '../fields/complex.js';
import type { Complex } from '../fields/field.js';

/** A complex root, rounded to doubles. */
export interface Root {
  readonly re: number;
  readonly im: number;
  readonly multiplicity: number;
  /** The root itself, where the field is exact and both parts are rational. */
  readonly exact?: GaussianRational;
  /** In `R` and `C`, a bound on its error, where that may pass 1e-6 of its modulus. */
  readonly error?: number;
}

/** By real part, then by imaginary part. */
export function sortRoots<Point extends Complex>(points: readonly Point[]): Point[] {
  return points.toSorted((a, b) => a.re - b.re || a.im - b.im);
}

/** Computed values, such as eigenvalues, as a sorted list of roots. Only equal ones are merged. */
export function rootsFromValues(values: readonly Complex[]): Root[] {
  const list: Root[] = [];
  for (const { re, im } of sortRoots(values)) {
    const last = list.at(-1);
    const repeats = last?.re === re && last.im === im ? last.multiplicity : 0;
    if (repeats > 0) list.pop();
    list.push({ re: re + 0, im: im + 0, multiplicity: repeats + 1 });
  }
  return list;
}

/** The points of a list of roots, each as often as its multiplicity. */
export function valuesOfRoots(roots: readonly Root[]): Complex[] {
  return roots.flatMap(({ re, im, multiplicity }) => tabulate(multiplicity, () => ({ re, im })));
}

/** The points that remain when each of `removed` takes the nearest one away. */
export function withoutNearest<Point extends Complex>(
  points: readonly Point[],
  removed: readonly Complex[],
): Point[] {
  const rest = [...points];
  for (const point of removed) {
    const distances = rest.map((other) => Math.hypot(other.re - point.re, other.im - point.im));
    rest.splice(distances.indexOf(Math.min(...distances)), 1);
  }
  return rest;
}

/** A root, or a conjugate pair, for a message. */
export function describePlace({ re, im }: Complex): string {
  const short = (x: number): number => Number(x.toPrecision(6));
  return im === 0 ? `${short(re)}` : `${short(re)} ± ${short(Math.abs(im))}i`;
}
