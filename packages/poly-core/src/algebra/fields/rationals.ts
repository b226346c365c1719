import { Fraction } from 'fraction.js';
import { ratioToNumber } from '../../base/integers/bits.js';
import { integerGcd, integerLcm } from '../../base/integers/gcd.js';
import { divisionByZero } from '../../base/runtime/error.js';
import type { OrderedField } from './field.js';

/**
 * The fraction n/d, for coprime n and d > 0. The constructor of fraction.js would run Euclid's
 * algorithm on them again, so this fills in an instance directly.
 */
export function reducedFraction(n: bigint, d: bigint): Fraction {
  const fraction = Object.create(Fraction.prototype) as Fraction;
  const negative = n < 0n;
  fraction.s = negative ? -1n : 1n;
  fraction.n = negative ? -n : n;
  fraction.d = d;
  return fraction;
}

/** The rational n/d in lowest terms. */
export function rational(n: bigint | number, d: bigint | number = 1n): Fraction {
  const [top, bottom] = [BigInt(n), BigInt(d)];
  if (bottom === 1n) return reducedFraction(top, 1n);
  if (bottom === 0n) throw divisionByZero();
  const common = bottom < 0n ? -integerGcd(top, bottom) : integerGcd(top, bottom);
  if (common === 1n) return reducedFraction(top, bottom);
  return reducedFraction(top / common, bottom / common);
}

/** The numerator with its sign. */
export function numeratorOf(a: Fraction): bigint {
  return a.s === -1n ? -a.n : a.n;
}

/** The nearest double. */
export function rationalToNumber(a: Fraction): number {
  return ratioToNumber(numeratorOf(a), a.d);
}

/** The rationals as integers over their least common denominator. */
export function overCommonDenominator(values: readonly Fraction[]): {
  numerators: bigint[];
  denominator: bigint;
} {
  let denominator = 1n;
  for (const { d } of values) if (d !== 1n) denominator = integerLcm(denominator, d);
  const numerators = values.map((a) =>
    a.d === denominator ? numeratorOf(a) : numeratorOf(a) * (denominator / a.d),
  );
  return { numerators, denominator };
}

/** a/b + c/d. Only a divisor of gcd(b, d) can cancel (Henrici). */
function addRatios(a: bigint, b: bigint, c: bigint, d: bigint): Fraction {
  if (b === d) return rational(a + c, b);
  if (b === 1n) return reducedFraction(a * d + c, d);
  if (d === 1n) return reducedFraction(a + c * b, b);
  const shared = integerGcd(b, d);
  if (shared === 1n) return reducedFraction(a * d + c * b, b * d);
  const numerator = a * (d / shared) + c * (b / shared);
  const common = integerGcd(numerator, shared);
  return reducedFraction(numerator / common, (b / shared) * (d / common));
}

function mul(a: Fraction, b: Fraction): Fraction {
  if (a.n === 0n || b.n === 0n) return a.n === 0n ? a : b;
  if (a.d === 1n && b.d === 1n) return reducedFraction(numeratorOf(a) * numeratorOf(b), 1n);
  const first = b.d === 1n ? 1n : integerGcd(a.n, b.d);
  const second = a.d === 1n ? 1n : integerGcd(b.n, a.d);
  const magnitude = (a.n / first) * (b.n / second);
  return reducedFraction(a.s === b.s ? magnitude : -magnitude, (a.d / second) * (b.d / first));
}

function inv(a: Fraction): Fraction {
  if (a.n === 0n) throw divisionByZero();
  return reducedFraction(a.s * a.d, a.n);
}

/** The rational numbers. Its values are fractions of fraction.js. */
export const Q: OrderedField<Fraction> = {
  name: 'Q',
  characteristic: 0n,
  exact: true,
  engine: 'rational',
  embedding: { approximate: (a) => ({ re: a, im: Q.zero }), isRational: true },
  zero: /* @__PURE__ */ reducedFraction(0n, 1n),
  one: /* @__PURE__ */ reducedFraction(1n, 1n),
  add(a, b) {
    if (a.n === 0n || b.n === 0n) return a.n === 0n ? b : a;
    return addRatios(numeratorOf(a), a.d, numeratorOf(b), b.d);
  },
  sub: (a, b) => (b.n === 0n ? a : addRatios(numeratorOf(a), a.d, -numeratorOf(b), b.d)),
  neg: (a) => reducedFraction(-numeratorOf(a), a.d),
  mul,
  inv,
  div: (a, b) => mul(a, inv(b)),
  isZero: (a) => a.n === 0n,
  equals: (a, b) => a.n === b.n && a.d === b.d && (a.s === b.s || a.n === 0n),
  compare(a, b) {
    const difference = numeratorOf(a) * b.d - numeratorOf(b) * a.d;
    return Number(difference > 0n) - Number(difference < 0n);
  },
  fromInteger: (n) => reducedFraction(BigInt(n), 1n),
  format: (a) => (a.d === 1n ? `${numeratorOf(a)}` : `${numeratorOf(a)}/${a.d}`),
};
