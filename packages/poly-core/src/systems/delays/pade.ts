import type { Fraction } from 'fraction.js';
import { sumOf } from '../../algebra/fields/arithmetic.js';
import type { Field } from '../../algebra/fields/field.js';
import { Q, rationalToNumber } from '../../algebra/fields/rationals.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import {
  RationalFunction,
  rationalFunctionField,
} from '../../algebra/polynomials/rational-function.js';
import { fromRational } from '../../algebra/scalars/decimals.js';
import { PolymatError, type Warning } from '../../base/runtime/error.js';
import type { DelayedFunction } from './delayed-function.js';

/** The (N, N) Padé fraction P(x)/P(−x) of exp(x) for x = a·s, with P = Σ C(N, k)·(2N − k)!/(2N)!·xᵏ. */
export function padeFraction<T>(x: RationalFunction<T>, order: number): RationalFunction<T> {
  const { field, numerator } = x;
  if (!x.isPolynomial() || numerator.degree > 1 || !field.isZero(numerator.coefficient(0))) {
    throw new PolymatError(
      'bad-input',
      'Only a delay, such as exp(-2*s), has a Padé fraction here.',
    );
  }
  const coefficients = [field.one];
  for (let k = 0; k < order; k++) {
    const ratio = field.div(
      field.fromInteger(order - k),
      field.fromInteger((2 * order - k) * (k + 1)),
    );
    coefficients.push(field.mul(coefficients[k], field.mul(ratio, numerator.coefficient(1))));
  }
  const P = new Polynomial(field, coefficients);
  return RationalFunction.of(
    P,
    P.map(field, (a, k) => (k % 2 === 0 ? a : field.neg(a))),
  );
}

/** The (N, N) Padé fraction of exp(−s·delay). Refuses a negative delay with `not-proper`. */
export function padeOfDelay<T>(
  field: Field<T>,
  delay: Fraction,
  order: number,
): RationalFunction<T> {
  if (Q.compare(delay, Q.zero) < 0) {
    const message = `A delay of ${rationalToNumber(delay)} s is left. A negative delay predicts the input, and no proper system does.`;
    throw new PolymatError('not-proper', message);
  }
  const exponent = Polynomial.monomial(field, 1, fromRational(field, Q.neg(delay)));
  return padeFraction(RationalFunction.of(exponent), order);
}

/** A function with each of its delays replaced by a Padé fraction. */
export function padeOfFunction<T>(
  field: Field<T>,
  f: DelayedFunction<T>,
  order: number,
): RationalFunction<T> {
  const [above, below] = [f.numerator, f.denominator].map((terms) =>
    sumOf(
      rationalFunctionField(field),
      terms.map(({ gain, delay }) => gain.mul(padeOfDelay(field, delay, order))),
    ),
  );
  return above.div(below);
}

/** Far above the order at which a Padé fraction is as exact as a double. */
const HIGHEST_ORDER = 200;

/** Refuses an order that is no positive integer with `bad-input`, and too high a one with `limit`. */
export function requirePadeOrder(order: number): number {
  if (!Number.isInteger(order) || order < 1) {
    throw new PolymatError(
      'bad-input',
      `The order of a Padé fraction must be a positive integer, not ${order}.`,
    );
  }
  if (order <= HIGHEST_ORDER) return order;
  throw new PolymatError('limit', `The order of a Padé fraction can be at most ${HIGHEST_ORDER}.`);
}

/** The warning `delay-approximated`. */
export function padeWarning(order: number): Warning {
  const message = `Each delay is replaced by its (${order}, ${order}) Padé fraction.`;
  return { code: 'delay-approximated', message };
}
