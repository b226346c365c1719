import type { Fraction } from 'fraction.js';
import type { GaussianRational } from '../fields/complex.js';
import { isComplexField } from '../fields/field.js';
import { wordPrimeField, type PrimeField } from '../fields/prime-field.js';
import { numeratorOf, rational } from '../fields/rationals.js';
import { bitLength } from '../integers/bits.js';
import { isPrime } from '../integers/primality.js';
import { powerModulo } from '../integers/residues.js';
import { poll, type Context } from '../runtime/context.js';
import { gcdOverFiniteField } from './gcd-finite.js';
import { coprime, tryDivisor, type GcdWithCofactors } from './gcd.js';
import { MultivariatePolynomial } from './multivariate-polynomial.js';
import { compareExponents } from './terms.js';

/** A prime field, and a square root of −1 in it. */
interface Split {
  readonly field: PrimeField<number>;
  readonly i: number;
}

/** One term of the gcd: its rational parts modulo the primes so far. */
interface Lifted {
  readonly exponents: readonly number[];
  parts: bigint[];
}

const splits: Split[] = [];

/** The primes below 2²⁶ that are 5 modulo 8, from the top. There, 2^((p − 1)/4) is a root of −1. */
export function splitPrime(index: number): Split {
  while (splits.length <= index) {
    let p = BigInt(splits.at(-1)?.field.modulus ?? 2 ** 26 + 5) - 8n;
    while (!isPrime(p)) p -= 8n;
    splits.push({ field: wordPrimeField(Number(p)), i: Number(powerModulo(2n, p / 4n, p)) });
  }
  return splits[index];
}

/**
 * The gcd over `Q` or `Q(i)`, from its images modulo primes. The leading monomial of an image is
 * never too low, so a common divisor that has it is the gcd. In `Q(i)` the two roots of −1 give
 * two images, and these the real and imaginary parts.
 */
export function gcdOverNumberField<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  context: Context,
): GcdWithCofactors<T> {
  const isComplex = isComplexField(a.field);
  let lifted = new Map<string, Lifted>();
  let [modulus, count] = [1n, 0];
  let lowest: readonly number[] | undefined;
  for (let index = 0; ; index++) {
    poll(context, 'primes', index);
    const { field, i } = splitPrime(index);
    const first = imageOfGcd(a, b, { field, i }, context);
    if (!first) continue;
    if (first.isConstant()) return coprime(a, b);
    const { exponents } = first.terms[0];
    const order = lowest ? compareExponents(exponents, lowest) : -1;
    if (order > 0) continue;
    if (order < 0) {
      const whole = [a, b].find((p) => compareExponents(p.terms[0].exponents, exponents) === 0);
      const found = whole && tryDivisor(a, b, whole.monic());
      if (found) return found;
      [lifted, modulus, count, lowest] = [new Map(), 1n, 0, exponents];
    }

    let parts = [first];
    if (isComplex) {
      const second = imageOfGcd(a, b, { field, i: field.neg(i) }, context);
      if (!second || compareExponents(second.terms[0].exponents, exponents) !== 0) continue;
      const half = field.inv(2);
      parts = [first.add(second).scale(half), first.sub(second).scale(field.div(half, i))];
    }
    absorb(lifted, modulus, parts, field);
    modulus *= field.characteristic;
    // Reconstruction is quadratic, so it is tried only as the number of primes doubles.
    if (!Number.isInteger(Math.log2(++count))) continue;
    const candidate = reconstruct(a, lifted, modulus);
    const found = candidate && tryDivisor(a, b, candidate);
    if (found) return found;
  }
}

/** `undefined` if the prime divides a denominator or a leading coefficient. */
function imageOfGcd<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  { field, i }: Split,
  context: Context,
): MultivariatePolynomial<number> | undefined {
  let isUsable = true;
  const real = (x: Fraction): number => {
    const above = field.fromInteger(numeratorOf(x));
    const below = x.d === 1n ? 1 : field.fromInteger(x.d);
    isUsable &&= below !== 0;
    return below <= 1 ? above : field.div(above, below);
  };
  const complex = (z: GaussianRational): number => field.add(real(z.re), field.mul(i, real(z.im)));
  const reduce = (isComplexField(a.field) ? complex : real) as (value: T) => number;
  const [f, g] = [a, b].map((p) => p.map(field, reduce));
  if (!isUsable || [a, b].some((p) => reduce(p.leadingCoefficient) === 0)) return undefined;
  return gcdOverFiniteField(f, g, context).gcd;
}

/** One step of the Chinese remainders, for each part of each term. */
function absorb(
  lifted: Map<string, Lifted>,
  modulus: bigint,
  images: readonly MultivariatePolynomial<number>[],
  field: PrimeField<number>,
): void {
  const residues = images.map(({ terms }) => {
    const byMonomial = new Map<string, number>();
    for (const { exponents, coefficient } of terms) {
      const key = exponents.join();
      byMonomial.set(key, coefficient);
      if (!lifted.has(key)) lifted.set(key, { exponents, parts: images.map(() => 0n) });
    }
    return byMonomial;
  });
  const inverse = field.inv(field.fromInteger(modulus));
  for (const [key, term] of lifted) {
    term.parts = term.parts.map((part, k) => {
      const miss = field.sub(residues[k].get(key) ?? 0, field.fromInteger(part));
      return part + modulus * BigInt(field.mul(miss, inverse));
    });
  }
}

function reconstruct<T>(
  { field, variableCount }: MultivariatePolynomial<T>,
  lifted: ReadonlyMap<string, Lifted>,
  modulus: bigint,
): MultivariatePolynomial<T> | undefined {
  const terms = [];
  for (const { exponents, parts } of lifted.values()) {
    const values = parts.map((part) => smallRatio(part, modulus));
    if (values.includes(undefined)) return undefined;
    const coefficient = (isComplexField(field) ? { re: values[0], im: values[1] } : values[0]) as T;
    terms.push({ exponents, coefficient });
  }
  return MultivariatePolynomial.fromTerms(field, variableCount, terms);
}

/** The ratio of two integers well below √modulus that has this residue (Wang 1981). */
function smallRatio(residue: bigint, modulus: bigint): Fraction | undefined {
  const bound = 1n << BigInt((bitLength(modulus) >> 1) - 2);
  let [previous, current, previousFactor, factor] = [modulus, residue, 0n, 1n];
  while (current >= bound) {
    const quotient = previous / current;
    [previous, current] = [current, previous - quotient * current];
    [previousFactor, factor] = [factor, previousFactor - quotient * factor];
  }
  return -bound < factor && factor < bound ? rational(current, factor) : undefined;
}
