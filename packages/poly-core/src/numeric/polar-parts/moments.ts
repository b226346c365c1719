import type { Complex } from '../../algebra/fields/field.js';
import type { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { tabulate } from '../../base/arrays/sequences.js';
import { onUnitCircle } from '../evaluation/fft.js';
import { C, R } from '../fields/floats.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import type { Contour } from './contours.js';

/** The integrals of g(s)·((s − centre)/radius)ᵏ ds/2πi around a contour, for k = 0, 1, …. */
export interface Moments {
  readonly values: Complex[];
  /** How far they move when each coefficient of g moves by its own size, to first order. */
  readonly sensitivity: number;
}

/** The trapezoidal rule gains one bit with each point, by the distances that a contour keeps. */
const POINTS = 56;
/** The denominator must stand clear of its own uncertainty by this factor. */
const CLEARANCE = 100;

/** `null` if a change of the denominator within the tolerance could move a pole onto the contour. */
export function momentsOf(
  { numerator, denominator }: RationalFunction<Complex>,
  { centre, radius }: Contour,
  count: number,
): Moments | null {
  const points = POINTS + count;
  const [above, below] = [numerator, denominator].map((p) => p.map(R, C.abs));
  const values = tabulate(count, () => C.zero);
  let sensitivity = 0;
  for (let j = 0; j < points; j++) {
    const turn = onUnitCircle((2 * Math.PI * j) / points);
    const step = C.mul(turn, C.fromNumber(radius));
    const point = C.add(centre, step);
    const divisor = denominator.evaluate(point);
    const condition = below.evaluate(C.abs(point)) / C.abs(divisor);
    if (!(CLEARANCE * rankTolerance(1) * condition < 1)) return null;

    const value = C.div(numerator.evaluate(point), divisor);
    const change = above.evaluate(C.abs(point)) / C.abs(divisor) + condition * C.abs(value);
    sensitivity += (change * radius) / points;
    let term = C.div(C.mul(value, step), C.fromNumber(points));
    for (let k = 0; k < count; k++, term = C.mul(term, turn)) values[k] = C.add(values[k], term);
  }
  return Number.isFinite(sensitivity) ? { values, sensitivity } : null;
}
