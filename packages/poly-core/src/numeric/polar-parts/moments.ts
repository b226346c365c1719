import type { Complex } from '../../algebra/fields/field.js';
import type { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { tabulate } from '../../base/arrays/sequences.js';
import { onUnitCircle } from '../evaluation/fft.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { complexes, reals } from '../scalars/arithmetic.js';
import type { Contour } from './contours.js';

/** The integrals of g(s)·((s − centre)/radius)ᵏ ds/2πi around a contour, for k = 0, 1, …. */
export interface Moments {
  readonly values: Complex[];
  /** How far they move when each coefficient of g moves by its own size, to first order. */
  readonly sensitivity: number;
}

/** With the poles a factor 2 from the circle, the trapezoidal rule errs by 2⁻ⁿ at n points. */
const POINTS = 56;
/** The sensitivity is of first order, which holds while the denominator keeps two digits. */
const CLEARANCE = 100;

/** `null` if a change of the denominator within the tolerance could move a pole onto the contour. */
export function momentsOf(
  { numerator, denominator }: RationalFunction<Complex>,
  { centre, radius }: Contour,
  count: number,
): Moments | null {
  const points = POINTS + count;
  const [above, below] = [numerator, denominator].map((p) => p.map(reals, complexes.abs));
  const values = tabulate(count, () => complexes.zero);
  let sensitivity = 0;
  for (let j = 0; j < points; j++) {
    const turn = onUnitCircle((2 * Math.PI * j) / points);
    const step = complexes.mul(turn, complexes.fromNumber(radius));
    const point = complexes.add(centre, step);
    const divisor = denominator.evaluate(point);
    const condition = below.evaluate(complexes.abs(point)) / complexes.abs(divisor);
    if (!(CLEARANCE * rankTolerance(1) * condition < 1)) return null;

    const value = complexes.div(numerator.evaluate(point), divisor);
    const change =
      above.evaluate(complexes.abs(point)) / complexes.abs(divisor) +
      condition * complexes.abs(value);
    sensitivity += (change * radius) / points;
    let term = complexes.div(complexes.mul(value, step), complexes.fromNumber(points));
    for (let k = 0; k < count; k++, term = complexes.mul(term, turn))
      values[k] = complexes.add(values[k], term);
  }
  return Number.isFinite(sensitivity) ? { values, sensitivity } : null;
}
