import type { Fraction } from 'fraction.js';
import { tabulate } from '../../base/arrays/sequences.js';
import { absolute, binaryLogarithm, WORD } from '../../base/integers/bits.js';
import { integerGcd, wordGcd } from '../../base/integers/gcd.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { Q, rational, reducedFraction } from './rationals.js';

/** From 2²⁵⁶ on a gcd is worth avoiding, if there are more than a few. */
const LONG = 1n << 256n;
const FEW = 4;
/** 5¹³ */
const FIVES_IN_WORD = 1220703125n;
/** The numerators that share one long gcd. */
const GROUP = 32;
/** A running product may grow to this many bits before it is reduced. */
const PRODUCT_BITS = 400;

/**
 * The fractions n/d in lowest terms, for one d > 0. A gcd costs far more than a product, so the
 * factors 2 and 5 of long decimals are counted, and for the rest r of d one gcd serves many:
 * gcd(n, r) divides gcd(∏ n, r), which is mostly small. If that of all is not, groups are tried.
 */
export function fractionsOver(
  numerators: readonly bigint[],
  denominator: bigint,
  context: Context = {},
): Fraction[] {
  if (denominator === 1n) return numerators.map((n) => reducedFraction(n, 1n));
  if (numerators.length <= 2) return numerators.map((n) => rational(n, denominator));
  const decimal = decimalPart(denominator);
  const other = denominator / (decimal?.value ?? 1n);
  const groups = tabulate(Math.ceil(numerators.length / GROUP), (k) =>
    numerators.slice(k * GROUP, (k + 1) * GROUP),
  );
  const divisors = sharedWithGroups(groups, other, context);
  const overWord = wordCanceller(denominator);
  const fractions: Fraction[] = [];
  for (const [index, group] of groups.entries()) {
    poll(context, 'fractions', index, groups.length);
    const shared = divisors[index];
    if (!decimal && shared < WORD) {
      const word = Number(shared);
      for (const n of group) {
        const common = word === 1 ? 1 : wordGcd(word, Math.abs(Number(n % shared)));
        fractions.push(overWord(n, common));
      }
    } else {
      const gcds = gcdOfEach(group, shared, context);
      group.forEach((n, k) => {
        const common = n === 0n ? denominator : gcds[k] * (decimal?.gcd(n) ?? 1n);
        fractions.push(reducedFraction(n / common, denominator / common));
      });
    }
  }
  return fractions;
}

/**
 * The gcd of d with each nonzero numerator. A long one is mostly common to all of them, or else
 * to a few neighbours, which halving finds.
 */
function gcdOfEach(numerators: readonly bigint[], d: bigint, context: Context): bigint[] {
  if (d < LONG || numerators.length <= FEW) return numerators.map((n) => integerGcd(n, d));
  const content = numerators.reduce((gcd, n) => (gcd < WORD ? gcd : integerGcd(gcd, n)), d);
  const narrowed = (part: readonly bigint[], multiple: bigint): bigint[] =>
    gcdOfEach(part, sharedWithAny(part, multiple, context), context);
  if (content >= WORD) {
    const quotients = numerators.map((n) => n / content);
    return narrowed(quotients, d / content).map((gcd) => gcd * content);
  }
  const half = numerators.length >> 1;
  return [...narrowed(numerators.slice(0, half), d), ...narrowed(numerators.slice(half), d)];
}

/** Cancels a small common factor. The few denominators that result are computed once. */
function wordCanceller(denominator: bigint): (n: bigint, common: number) => Fraction {
  const known = new Map<number, { factor: bigint; rest: bigint }>();
  return (n, common) => {
    if (n === 0n) return Q.zero;
    if (common === 1) return reducedFraction(n, denominator);
    let parts = known.get(common);
    if (!parts) {
      parts = { factor: BigInt(common), rest: denominator / BigInt(common) };
      known.set(common, parts);
    }
    return reducedFraction(n / parts.factor, parts.rest);
  };
}

/** A divisor of d that is a multiple of its gcd with each nonzero numerator. */
function sharedWithAny(numerators: readonly bigint[], d: bigint, context: Context): bigint {
  return d < WORD ? d : integerGcd(productModulo(numerators, d, context), d);
}

/** The same for each group. What any of them shares is found first. */
function sharedWithGroups(
  groups: readonly (readonly bigint[])[],
  d: bigint,
  context: Context,
): bigint[] {
  if (d < WORD) return groups.map(() => d);
  // A product that is zero modulo d stands as d, since zeros are passed over.
  const products = groups.map((group) => productModulo(group, d, context) || d);
  const shared = sharedWithAny(products, d, context);
  return products.map((product) => (groups.length > 1 ? integerGcd(product, shared) : shared));
}

/** The product of the factors that are not zero. */
function productModulo(factors: readonly bigint[], modulus: bigint, context: Context): bigint {
  const period = Math.ceil(PRODUCT_BITS / binaryLogarithm(modulus));
  let product = 1n;
  for (let k = 0; k < factors.length; k++) {
    if (k % GROUP === GROUP - 1) poll(context, 'fractions', k, factors.length);
    if (factors[k] !== 0n) product *= factors[k];
    if (k % period === period - 1) product %= modulus;
  }
  return product;
}

/** The largest 2ᵃ·5ᵇ in d, with its gcd with any nonzero n; `null` if it is small. */
function decimalPart(d: bigint): { value: bigint; gcd(n: bigint): bigint } | null {
  if (d < WORD) return null;
  const squares: bigint[] = [];
  for (let square = 5n; d % square === 0n; square *= square) squares.push(square);
  const twos = lowestBit(d);
  const fives = powerOfFiveIn(d, squares);
  if (twos * fives < WORD) return null;
  return {
    value: twos * fives,
    gcd: (n) => lowestBit(absolute(n) | twos) * fivesShared(n, fives, squares),
  };
}

function lowestBit(n: bigint): bigint {
  return n & -n;
}

/** Most numerators have few factors 5, and then their last digits tell. */
function fivesShared(n: bigint, fives: bigint, squares: readonly bigint[]): bigint {
  const last = Math.abs(Number(n % FIVES_IN_WORD));
  if (last === 0) return powerOfFiveIn(n % fives || fives, squares);
  const power = BigInt(wordGcd(Number(FIVES_IN_WORD), last));
  return power < fives ? power : fives;
}

/** The largest power of 5 in the nonzero n, by a binary search among 5, 5², 5⁴, …. */
function powerOfFiveIn(n: bigint, squares: readonly bigint[]): bigint {
  let power = 1n;
  let rest = n;
  for (let k = squares.length - 1; k >= 0; k--) {
    const remainder = rest % squares[k];
    if (remainder !== 0n) {
      rest = remainder;
    } else {
      rest /= squares[k];
      power *= squares[k];
    }
  }
  return power;
}
