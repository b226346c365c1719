import { PolymatError } from '../../base/runtime/error.js';
import { NARROW_BOUND } from '../kernels/arithmetic.js';

const LEAST_PRIME = 2 ** 16;
const WIDE_BOUND = 2 ** 31;

/** The primes found so far, for each order. */
const known = new Map<number, number[]>();

/**
 * The engine's primes p ≡ 1 modulo `order`, a power of two, always in the same sequence: down from
 * 2²⁴, where the kernels are fastest, and then down from 2³¹. Refuses with `limit` at their end.
 */
export function* modularPrimes(order = 2): Generator<number, never> {
  const primes = known.get(order) ?? [];
  known.set(order, primes);
  for (let k = 0; ; k++) {
    if (k === primes.length) primes.push(nextPrime(primes[k - 1] ?? NARROW_BOUND + 1, order));
    yield primes[k];
  }
}

function nextPrime(previous: number, order: number): number {
  const narrow = previous <= NARROW_BOUND + 1;
  const least = narrow ? LEAST_PRIME : NARROW_BOUND + 1;
  for (let candidate = previous - order; candidate > least; candidate -= order) {
    if (hasNoOddDivisor(candidate)) return candidate;
  }
  if (narrow) return nextPrime(WIDE_BOUND + 1, order);
  throw new PolymatError('limit', 'The result is too large to compute: its degree or its digits.');
}

function hasNoOddDivisor(n: number): boolean {
  const word = n | 0;
  for (let divisor = 3; divisor * divisor <= n; divisor += 2) {
    if (word % divisor === 0) return false;
  }
  return true;
}
