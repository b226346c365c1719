import { expect, it } from 'vitest';
import { seededRandom, tabulate, withFallbackKernels } from '../../index.js';
import { chineseRemaindersByLimbs } from './few-primes.js';
import { modularPrimes } from './primes.js';
import { integerReducer } from './reduction.js';

it.each([1, 7, 120])('recovers integers up to a quarter of the product of %i primes', (count) => {
  const sequence = modularPrimes();
  const primes = tabulate(count, () => sequence.next().value);
  const bound = primes.reduce((product, p) => product * BigInt(p), 1n) / 4n;
  const random = seededRandom();
  const between = () => (bound * BigInt(random.integer(-1e9, 1e9))) / 1_000_000_007n;
  const integers = [0n, 1n, -1n, bound, -bound, ...tabulate(150, between)];
  const images = primes.map(integerReducer(integers));
  expect(chineseRemaindersByLimbs(primes, images, {})).toEqual(integers);
  expect(withFallbackKernels(() => chineseRemaindersByLimbs(primes, images, {}))).toEqual(integers);
});
