import type { Fraction } from 'fraction.js';
import { absolute, bitLength } from '../../base/integers/bits.js';
import { reconstructRatio } from '../../base/integers/gcd.js';
import { residue } from '../../base/integers/residues.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { integerRing, productOf } from '../fields/arithmetic.js';
import { fractionsOver } from '../fields/lowest-terms.js';
import type { Residues } from '../residues/modulo.js';
import { chineseRemainders } from './chinese-remainders.js';

/** Numerator and denominator each leave this many bits unused, so that chance seldom fits. */
const SPARE_BITS = 5;

/**
 * The rationals with the given residues, if over one denominator both they and it have less than
 * half the digits of the product of the primes; else `null`. The caller must certify them.
 */
export function reconstructRationals(
  primes: readonly number[],
  images: readonly Residues[],
  context: Context = {},
): Fraction[] | null {
  const modulus = productOf(integerRing, primes.map(BigInt));
  return reconstructModulo(chineseRemainders(primes, images, context), modulus, context);
}

/** The same for integers modulo any number. */
export function reconstructModulo(
  integers: readonly bigint[],
  modulus: bigint,
  context: Context,
): Fraction[] | null {
  const bits = (bitLength(modulus) >> 1) - SPARE_BITS;
  const bound = 1n << BigInt(bits);
  const numerators: bigint[] = [];
  let denominator = 1n;
  for (const integer of integers) {
    if (bits > 1000) poll(context, 'reconstruction', numerators.length, integers.length);
    let scaled = integer * denominator;
    if (absolute(scaled) >= bound) scaled = residue(scaled + bound, modulus) - bound;
    if (scaled >= bound) {
      const [numerator, factor] = reconstructRatio(scaled, modulus, bits, context);
      denominator *= factor;
      if (denominator >= bound) return null;
      for (let k = 0; k < numerators.length; k++) numerators[k] *= factor;
      scaled = numerator;
    }
    numerators.push(scaled);
  }
  return fractionsOver(numerators, denominator, context);
}
