import type { Fraction } from 'fraction.js';
import { absolute } from '../../base/integers/bits.js';
import { integerGcd } from '../../base/integers/gcd.js';
import { pollArithmetic } from '../../base/runtime/context.js';
import { Qi, type GaussianRational } from '../fields/complex.js';
import type { Field } from '../fields/field.js';
import { fractionsOver } from '../fields/lowest-terms.js';
import type { PrimeField } from '../fields/prime-field.js';
import { numeratorOf, overCommonDenominator, Q } from '../fields/rationals.js';
import { liftUntilCertified } from '../modular/lifting.js';
import { fromResidues, toResidues } from '../residues/modulo.js';
import { convolveModular } from './product.js';
import { residueDivision } from './residue-polynomials.js';

/** Coefficient lists, lowest power first, which may end in zeros. */
export interface Division<T> {
  readonly quotient: T[];
  readonly remainder: T[];
}

export function divideResidues(
  { modulus: p }: PrimeField<number>,
  a: readonly number[],
  b: readonly number[],
): Division<number> {
  const { quotient, remainder } = residueDivision(toResidues(a, p), toResidues(b, p), p);
  return { quotient: fromResidues(quotient, p), remainder: fromResidues(remainder, p) };
}

/** From this length of the quotient and the divisor on, an exact quotient is lifted. */
const LONG_DIVISION_LENGTH = 64;

export function divideRationals(
  _: Field<Fraction>,
  a: readonly Fraction[],
  b: readonly Fraction[],
): Division<Fraction> {
  const isLong = Math.min(a.length - b.length + 1, b.length) >= LONG_DIVISION_LENGTH;
  const quotient = isLong ? liftExactQuotient(a, b) : null;
  return quotient ? { quotient, remainder: [] } : divideInIntegers(a, b);
}

/** a/b, certified by the product, or `null` if a remainder shows modulo a prime. */
function liftExactQuotient(a: readonly Fraction[], b: readonly Fraction[]): Fraction[] | null {
  return liftUntilCertified(Q, {
    inputs: [a, b],
    compute([dividend, divisor], p) {
      if (divisor[b.length - 1] === 0) return undefined;
      const { quotient, remainder } = residueDivision(dividend, divisor, p);
      const exact = remainder.every((residue) => residue === 0);
      return exact ? { shape: [1], values: quotient } : { shape: [0], values: new Float64Array(0) };
    },
    build: ([exact], quotient) => (exact ? quotient : null),
    holds: (quotient) =>
      !quotient || convolveModular(Q, quotient, b).every((value, k) => Q.equals(value, a[k])),
  });
}

/**
 * Long division in integers, by the primitive multiple of b. By Gauss's lemma a divisor then never
 * needs a denominator; otherwise the remainder is scaled by as little as each step needs.
 */
function divideInIntegers(a: readonly Fraction[], b: readonly Fraction[]): Division<Fraction> {
  const dividend = overCommonDenominator(a);
  const { numerators, denominator: divisorScale } = overCommonDenominator(b);
  const content = numerators.reduceRight((g, n) => (g === 1n ? g : integerGcd(g, n)), 0n);
  const divisor = content === 1n ? numerators : numerators.map((n) => n / content);
  const degree = b.length - 1;
  const leading = divisor[degree];
  const terms = divisor.flatMap((n, j) => (n !== 0n && j < degree ? [j] : []));
  // The quotient takes the place of the terms that are done with.
  const rest = dividend.numerators;
  let { denominator } = dividend;
  for (let k = a.length - b.length; k >= 0; k--) {
    const top = rest[k + degree];
    if (top === 0n) continue;
    pollArithmetic(terms.length);
    let factor = top / leading;
    if (factor * leading !== top) {
      const scale = absolute(leading) / integerGcd(top, leading);
      for (let j = 0; j < rest.length; j++) rest[j] *= scale;
      denominator *= scale;
      factor = rest[k + degree] / leading;
    }
    rest[k + degree] = factor;
    for (const j of terms) rest[k + j] -= factor * divisor[j];
  }
  const shared = integerGcd(divisorScale, denominator);
  const multiplier = divisorScale / shared;
  const quotient = rest.slice(degree).map((n) => n * multiplier);
  const remainder = rest.slice(0, degree);
  return {
    quotient: fractionsOver(quotient, (denominator / shared) * content),
    remainder: remainder.some((n) => n !== 0n) ? fractionsOver(remainder, denominator) : [],
  };
}

/** The quotient of a by b is that of a·b̄ by the real b·b̄. */
export function divideGaussians(
  _: Field<GaussianRational>,
  a: readonly GaussianRational[],
  b: readonly GaussianRational[],
): Division<GaussianRational> {
  const isReal = b.every(({ im }) => Q.isZero(im));
  const conjugate = b.map((value) => Qi.conjugate(value));
  const [top, bottom] = [a, b].map((f) => (isReal ? f : convolveModular(Qi, f, conjugate)));
  const divisor = bottom.map(({ re }) => re);
  const [real, imaginary] = (['re', 'im'] as const).map((part) => {
    const dividend = top.map((value) => value[part]);
    return divideRationals(Q, dividend, divisor);
  });
  const quotient = real.quotient.map((re, k) => ({ re, im: imaginary.quotient[k] }));
  if (real.remainder.length + imaginary.remainder.length === 0) return { quotient, remainder: [] };
  const product = convolveModular(Qi, quotient, b);
  return { quotient, remainder: b.slice(1).map((_, k) => Qi.sub(a[k], product[k])) };
}

/** Each of the rationals over one that is not zero. */
export function divideEachRational(
  _: Field<Fraction>,
  values: readonly Fraction[],
  divisor: Fraction,
): Fraction[] {
  const { numerators, denominator } = overCommonDenominator(values);
  const shared = integerGcd(denominator, divisor.d);
  const multiplier = (numeratorOf(divisor) < 0n ? -divisor.d : divisor.d) / shared;
  const scaled = multiplier === 1n ? numerators : numerators.map((n) => n * multiplier);
  return fractionsOver(scaled, (denominator / shared) * divisor.n);
}
