import { isPrime } from '../../base/integers/primality.js';
import { inverseModulo, residue, wordInverseModulo } from '../../base/integers/residues.js';
import { divisionByZero, PolymatError } from '../../base/runtime/error.js';
import type { Field } from './field.js';

/** The integers modulo a prime, as residues from 0 to `modulus` − 1. */
export interface PrimeField<T extends number | bigint> extends Field<T> {
  readonly modulus: T;
}

/** A prime below this may be a `number`, and then runs on the modular engine. */
export const WORD_PRIME_BOUND = 2 ** 31;

/** The test for a prime is cubic in its length. */
const LONGEST_PRIME_BITS = 4096n;

/** The prime of a `GF(p)` that runs on the modular engine. */
export function wordModulus(field: Field<unknown>): number | undefined {
  return field.engine === 'prime' ? (field as PrimeField<number>).modulus : undefined;
}

/** The field with p elements. Its values have the type of p: a `number` below 2³¹, or a `bigint`. */
export function GF(p: number): PrimeField<number>;
export function GF(p: bigint): PrimeField<bigint>;
export function GF(p: number | bigint): PrimeField<number> | PrimeField<bigint> {
  if (typeof p === 'number' && p >= WORD_PRIME_BOUND) {
    throw new PolymatError('bad-input', `Give a prime above 2^31 as a bigint: GF(${p}n).`);
  }
  if (typeof p === 'bigint' && p >> LONGEST_PRIME_BITS > 0n) {
    throw new PolymatError('limit', `The p of GF(p) can have at most ${LONGEST_PRIME_BITS} bits.`);
  }
  if (!(typeof p === 'bigint' || Number.isInteger(p)) || !isPrime(BigInt(p))) {
    throw new PolymatError('bad-input', `GF(${p}) is not a prime field: ${p} is not prime.`);
  }
  return typeof p === 'number' ? wordPrimeField(p) : bigPrimeField(p);
}

/** Below this, a product of two residues is exact in a double. */
export const SHORT_PRIME = 2 ** 26;

/** GF(p) for a p below 2³¹ that is known to be prime. */
export function wordPrimeField(p: number): PrimeField<number> {
  const modulus = BigInt(p);
  const reduce = (n: number): number => n - Math.floor(n / p) * p;
  // A product of larger residues needs more than 53 bits, so it is taken in two halves.
  const mul =
    p < SHORT_PRIME
      ? (a: number, b: number): number => reduce(a * b)
      : (a: number, b: number): number => reduce(reduce(a * (b >>> 16)) * 65536 + a * (b & 65535));
  const inv = (a: number): number => {
    if (a === 0) throw divisionByZero();
    return wordInverseModulo(a, p);
  };
  return {
    name: `GF(${p})`,
    modulus: p,
    characteristic: modulus,
    exact: true,
    engine: 'prime',
    zero: 0,
    one: 1,
    add: (a, b) => (a + b >= p ? a + b - p : a + b),
    sub: (a, b) => (a < b ? a - b + p : a - b),
    neg: (a) => (a === 0 ? 0 : p - a),
    mul,
    inv,
    div: (a, b) => mul(a, inv(b)),
    isZero: (a) => a === 0,
    equals: (a, b) => a === b,
    fromInteger(n) {
      const remainder = typeof n === 'bigint' ? Number(n % modulus) : n % p;
      return remainder < 0 ? remainder + p : Math.abs(remainder);
    },
    format: String,
  };
}

function bigPrimeField(p: bigint): PrimeField<bigint> {
  const inv = (a: bigint): bigint => {
    if (a === 0n) throw divisionByZero();
    return inverseModulo(a, p);
  };
  return {
    name: `GF(${p})`,
    modulus: p,
    characteristic: p,
    exact: true,
    zero: 0n,
    one: 1n,
    add: (a, b) => (a + b) % p,
    sub: (a, b) => (a - b + p) % p,
    neg: (a) => (p - a) % p,
    mul: (a, b) => (a * b) % p,
    inv,
    div: (a, b) => (a * inv(b)) % p,
    isZero: (a) => a === 0n,
    equals: (a, b) => a === b,
    fromInteger: (n) => residue(BigInt(n), p),
    format: String,
  };
}
