import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import type { Time } from '../../algebra/polynomials/time.js';
import { requireChoice } from '../../base/runtime/error.js';
import { complexes } from '../scalars/arithmetic.js';

export interface EquationOptions {
  /** Which of the two forms of the equation is meant; by default the time of A, and else `continuous`. */
  readonly time?: Time;
}

export function isDiscrete<T>(A: Matrix<T>, options: EquationOptions): boolean {
  const time = options.time ?? A.timebase?.time ?? 'continuous';
  return requireChoice('time', time, ['continuous', 'discrete']) === 'discrete';
}

/** The distance of a point from the stability boundary; negative beyond it. */
export function marginOf(z: Complex, discrete: boolean): number {
  return discrete ? 1 - complexes.abs(z) : -z.re;
}

/** A point to four digits, for a message. */
export function describePoint({ re, im }: Complex): string {
  const [x, y] = [re, im].map((part) => Number(part.toPrecision(4)));
  return complexes.format({ re: x, im: y });
}
