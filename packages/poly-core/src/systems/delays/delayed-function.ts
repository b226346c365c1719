import type { Fraction } from 'fraction.js';
import { sumOf } from '../../algebra/fields/arithmetic.js';
import type { Field } from '../../algebra/fields/field.js';
import { Q } from '../../algebra/fields/rationals.js';
import { commonDenominator } from '../../algebra/polynomials/common-denominator.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import {
  rationalFunctionField,
  type RationalFunction,
} from '../../algebra/polynomials/rational-function.js';
import { fromRational } from '../../algebra/scalars/decimals.js';
import { range } from '../../base/arrays/sequences.js';
import { divisionByZero } from '../../base/runtime/error.js';
import {
  delayed,
  quasiPolynomialRing,
  quasiQuotient,
  type DelayedTerm,
  type QuasiPolynomial,
} from './quasi-polynomial.js';

/**
 * A ratio of quasi-polynomials. The first term of the denominator is 1, and it is the only one if
 * the ratio is a quasi-polynomial. So the function is causal unless the numerator has a negative delay.
 */
export interface DelayedFunction<T> {
  readonly numerator: QuasiPolynomial<T>;
  readonly denominator: QuasiPolynomial<T>;
}

export function delayedRatio<T>(
  above: QuasiPolynomial<T>,
  below: QuasiPolynomial<T>,
): DelayedFunction<T> {
  if (below.length === 0) throw divisionByZero();
  const over = (a: QuasiPolynomial<T>): QuasiPolynomial<T> =>
    quasiQuotient(a, below.slice(0, 1)) as QuasiPolynomial<T>;
  const quotient = quasiQuotient(above, below);
  if (quotient) return { numerator: quotient, denominator: over(below.slice(0, 1)) };
  return { numerator: over(above), denominator: over(below) };
}

/** gain(s)·exp(−s·delay) */
export function delayedFunction<T>(
  gain: RationalFunction<T>,
  delay?: Fraction,
): DelayedFunction<T> {
  return { numerator: delayed(gain, delay), denominator: quasiPolynomialRing(gain.field).one };
}

/** The rational functions of s and of delays, as a field, so that matrices of them can be inverted. */
export function delayedFunctionField<T>(field: Field<T>): Field<DelayedFunction<T>> {
  type Value = DelayedFunction<T>;
  const ring = quasiPolynomialRing(field);
  const rationals = rationalFunctionField(field);
  const neg = (a: Value): Value => ({ ...a, numerator: ring.neg(a.numerator) });
  const inv = (a: Value): Value => delayedRatio(a.denominator, a.numerator);
  const mul = (a: Value, b: Value): Value =>
    delayedRatio(ring.mul(a.numerator, b.numerator), ring.mul(a.denominator, b.denominator));
  const add = (a: Value, b: Value): Value => {
    if (ring.equals(a.denominator, b.denominator))
      return delayedRatio(ring.add(a.numerator, b.numerator), a.denominator);
    const above = ring.add(
      ring.mul(a.numerator, b.denominator),
      ring.mul(b.numerator, a.denominator),
    );
    return delayedRatio(above, ring.mul(a.denominator, b.denominator));
  };
  return {
    name: `${field.name}(s) with delays`,
    characteristic: field.characteristic,
    exact: true,
    zero: delayedFunction(rationals.zero),
    one: delayedFunction(rationals.one),
    add,
    sub: (a, b) => add(a, neg(b)),
    neg,
    mul,
    inv,
    div: (a, b) => mul(a, inv(b)),
    isZero: (a) => a.numerator.length === 0,
    equals: (a, b) => add(a, neg(b)).numerator.length === 0,
    fromInteger: (n) => delayedFunction(rationals.fromInteger(n)),
    format: formatDelayedFunction,
  };
}

/** As in `(1/(s + 1))*exp(-2*s)`, which reads back as the function. */
export function formatDelayedFunction<T>({ numerator, denominator }: DelayedFunction<T>): string {
  const format = (a: QuasiPolynomial<T>): string => a.map(formatTerm).join(' + ') || '0';
  if (denominator.length === 1) return format(numerator);
  return `(${format(numerator)})/(${format(denominator)})`;
}

function formatTerm<T>({ delay, gain }: DelayedTerm<T>): string {
  if (Q.isZero(delay)) return gain.toString();
  const shift = `exp(${Polynomial.monomial(Q, 1, Q.neg(delay)).toString()})`;
  return gain.isPolynomial() && gain.numerator.isOne() ? shift : `(${gain.toString()})*${shift}`;
}

/** The limit at s = 0, from the first terms of the Taylor series; `undefined` at a pole. */
export function valueAtZero<T>(
  field: Field<T>,
  { numerator, denominator }: DelayedFunction<T>,
): T | undefined {
  if (numerator.length === 0) return field.zero;
  const terms = [...numerator, ...denominator];
  const { numerators } = commonDenominator(
    field,
    terms.map(({ gain }) => gain),
  );
  const taylor = (first: number, end: number, power: number): T =>
    sumOf(
      field,
      range(first, end).map((k) => taylorCoefficient(numerators[k], terms[k].delay, power)),
    );
  // The denominator is not the zero function, so one of its terms ends the loop.
  for (let power = 0; ; power++) {
    const above = taylor(0, numerator.length, power);
    const below = taylor(numerator.length, terms.length, power);
    if (!field.isZero(below)) return field.div(above, below);
    if (!field.isZero(above)) return undefined;
  }
}

/** The coefficient of s^power in p(s)·exp(−s·delay), which is Σ p(power − k)·(−delay)ᵏ/k!. */
function taylorCoefficient<T>(p: Polynomial<T>, delay: Fraction, power: number): T {
  const { field } = p;
  let [total, weight] = [field.zero, Q.one];
  for (let k = 0; k <= power; k++) {
    total = field.add(total, field.mul(p.coefficient(power - k), fromRational(field, weight)));
    weight = Q.div(Q.mul(weight, Q.neg(delay)), Q.fromInteger(k + 1));
  }
  return total;
}
