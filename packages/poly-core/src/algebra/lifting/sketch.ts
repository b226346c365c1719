import { binaryLogarithm } from '../../base/integers/bits.js';
import { reconstructRatio } from '../../base/integers/gcd.js';
import { residue } from '../../base/integers/residues.js';
import type { Context } from '../../base/runtime/context.js';
import type { Random } from '../../base/runtime/random.js';
import { wordPrimeField } from '../fields/prime-field.js';
import type { Residues } from '../residues/modulo.js';

const LARGEST_WEIGHT = 127;
/** So many products of a weight and a residue add up exactly. */
const BATCH = 4096;
/** A number that leaves this many bits of the modulus unused is unlikely to fit by chance. */
const SPARE_BITS = 12;

/**
 * One random combination of a list of rationals, from their residues. It has their size and nearly
 * their common denominator, so it tells cheaply when the primes are likely to suffice.
 */
export class Sketch {
  private readonly weights: Float64Array;
  private modulus = 1n;
  /** The combination, and its product with the expected denominator, as centred residues. */
  private plain = 0n;
  private scaled = 0n;
  /** log₂ of the modulus. */
  bits = 0;

  constructor(count: number, random: Random) {
    this.weights = new Float64Array(count);
    for (let k = 0; k < count; k++)
      this.weights[k] = random.integer(-LARGEST_WEIGHT, LARGEST_WEIGHT);
  }

  add(p: number, residues: Residues, denominator: number): void {
    const field = wordPrimeField(p);
    const prime = BigInt(p);
    const inverse = field.inv(Number(this.modulus % prime));
    const extend = (known: bigint, value: number): bigint => {
      const digit = field.mul(field.sub(value, Number(residue(known, prime))), inverse);
      return known + this.modulus * BigInt(2 * digit > p ? digit - p : digit);
    };
    const value = combine(this.weights, residues, p);
    this.plain = extend(this.plain, value);
    this.scaled = extend(this.scaled, field.mul(value, (denominator + p) % p));
    this.modulus *= prime;
    this.bits += Math.log2(p);
  }

  /** Whether the expected denominator leaves integers that stay `margin` bits below the modulus. */
  clearsDenominators(margin: number): boolean {
    return binaryLogarithm(this.scaled) + Math.max(margin, SPARE_BITS) + 2 < this.bits;
  }

  /** The denominator of the combination and the size of its numerator, once both are short. */
  ratio(context: Context): { denominator: bigint; bits: number } | undefined {
    const half = Math.floor(this.bits / 2);
    const [n, d] = reconstructRatio(residue(this.plain, this.modulus), this.modulus, half, context);
    const bits = Math.max(binaryLogarithm(n), 0);
    return bits + binaryLogarithm(d) + SPARE_BITS < this.bits
      ? { denominator: d, bits }
      : undefined;
  }
}

function combine(weights: Float64Array, residues: Residues, p: number): number {
  let total = 0;
  for (let first = 0; first < residues.length; first += BATCH) {
    const end = Math.min(first + BATCH, residues.length);
    for (let k = first; k < end; k++) total += weights[k] * residues[k];
    total -= Math.floor(total / p) * p;
  }
  return total;
}
