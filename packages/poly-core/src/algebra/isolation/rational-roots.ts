import { integerGcd, integerLcm } from '../../base/integers/gcd.js';
import { powerModulo } from '../../base/integers/residues.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { Qi, type GaussianRational } from '../fields/complex.js';
import { rational } from '../fields/rationals.js';
import { logAbsolute, logModulus, shifted } from './dyadic.js';
import { evaluateExactly, type IntegerForm } from './integer-form.js';
import { narrowDisc, type Disc } from './isolate.js';

/** Primes, each with a square root of −1. */
const SIEVE = [
  [101, 10],
  [109, 33],
  [113, 15],
  [137, 37],
  [149, 44],
  [157, 28],
  [173, 80],
  [181, 19],
  [193, 81],
  [197, 14],
];
/** With a shorter denominator, narrowing the discs is cheaper than the sieve. */
const SIEVE_BITS = 200;

/**
 * Tells the root in a disc if it is a Gaussian rational, without factoring. Such a root is a
 * Gaussian integer over a known denominator, so a narrow disc holds at most one candidate.
 * `monic` and `p` are the coefficients and the integer form of one monic polynomial.
 */
export function rationalRootFinder(
  monic: readonly GaussianRational[],
  p: IntegerForm,
  context: Context,
): (disc: Disc) => GaussianRational | undefined {
  if (p.degree === 1) return () => Qi.neg(monic[0]);
  const denominator = rootDenominator(monic, p.re[p.degree]);
  const bits = logAbsolute(denominator);
  if (bits > SIEVE_BITS && SIEVE.some(([prime, i]) => hasNoRootModulo(p, prime, i))) {
    return () => undefined;
  }
  return (start) => {
    for (let disc = start; ; disc = narrowDisc(p, disc)) {
      poll(context, 'bits', Math.round(disc.unit - disc.logRadius));
      const { exponent } = disc.centre;
      const [re, im] = [disc.centre.re * denominator, disc.centre.im * denominator];
      const [x, y] = [re, im].map((part) => (shifted(part, exponent + 1) + 1n) >> 1n);
      const logRadius = disc.logRadius + bits;
      const miss = { re: re - shifted(x, -exponent), im: im - shifted(y, -exponent), exponent };
      if (logModulus(miss) > logRadius + 1) return undefined;
      // Below 2⁻¹⁶, few irrational roots get as far as the exact evaluation.
      if (logRadius > -16) continue;
      const value = evaluateExactly(p, x, y, denominator);
      if (value.re !== 0n || value.im !== 0n) return undefined;
      return { re: rational(x, denominator), im: rational(y, denominator) };
    }
  };
}

/**
 * A d such that d·root is an algebraic integer for every root. The leading coefficient of the
 * integer form is one, and so is any d for which dᵏ clears the coefficient of s^(n − k). For the
 * characteristic polynomial of a matrix of decimals, the latter is a small power of ten.
 */
function rootDenominator(monic: readonly GaussianRational[], leading: bigint): bigint {
  let denominator = 1n;
  // dᵏ modulo the leading coefficient, which every denominator divides.
  let power = 1n;
  for (let k = 1; k < monic.length && denominator !== leading; k++) {
    const { re, im } = monic[monic.length - 1 - k];
    const needed = integerLcm(re.d, im.d);
    power = (power * denominator) % leading;
    if (power % needed === 0n) continue;
    const missing = needed / integerGcd(needed, power);
    denominator = integerGcd(denominator * missing, leading);
    power = powerModulo(denominator, BigInt(k), leading);
  }
  return denominator;
}

function hasNoRootModulo(p: IntegerForm, prime: number, i: number): boolean {
  const modulus = BigInt(prime);
  const image = p.re.map((re, k) => (Number(re % modulus) + i * Number(p.im[k] % modulus)) % prime);
  if (image[p.degree] === 0) return false;
  for (let x = 0; x < prime; x++) {
    if (image.reduceRight((value, a) => (value * x + a) % prime, 0) === 0) return false;
  }
  return true;
}
