import { poll, type Context } from '../../base/runtime/context.js';
import { NARROW_BOUND } from '../kernels/arithmetic.js';
import type { Address } from '../machine/machine.js';
import { modulo, toResidues, type Residues } from '../residues/modulo.js';
import { multiplyAt } from '../residues/product.js';
import type { ResidueWorkspace } from '../residues/workspace.js';
import { chineseRemaindersByLimbs, suitsLimbs } from './few-primes.js';
import { modularPrimes } from './primes.js';

/** About how many bits each prime adds to the modulus. */
export const PRIME_BITS = 23.9;
/** The integers that are lifted together, so that their digits stay in the cache. */
const CHUNK = 256;

/**
 * A list of integers modulo one prime. `undefined` passes over the prime. `null` says that the
 * prime divides an integer within the bound, such as a determinant, which must not be zero.
 */
export type Image = Residues | null | undefined;

export interface IntegerBound {
  /** Every integer is at most 2^bits in size. */
  readonly bits: number;
  /** The power of two that should divide p − 1. */
  readonly order?: number;
}

/** Images modulo enough primes to decide the integers, or `null` if that of `Image` is zero. */
export function collectImages<Result extends Image>(
  { bits, order }: IntegerBound,
  imageModulo: (p: number) => Result,
  context: Context,
  vanishingBits: number = bits,
): { primes: number[]; images: Residues[] } | (Result & null) {
  const primes: number[] = [];
  const images: Residues[] = [];
  const sequence = modularPrimes(order);
  // One bit is for the sign, and one for digits that are not quite centred.
  for (let known = 0, vanished = 0; known <= bits + 2;) {
    poll(context, 'primes', primes.length, Math.ceil((bits + 2) / PRIME_BITS));
    const p = sequence.next().value;
    const image = imageModulo(p);
    if (image) {
      primes.push(p);
      images.push(image);
      known += Math.log2(p);
    } else if (image === null) {
      vanished += Math.log2(p);
      if (vanished > vanishingBits + 1) return null as Result & null;
    }
  }
  return { primes, images };
}

/**
 * Garner's algorithm: allocates the centred digits of x = d₀ + d₁·p₀ + d₂·p₀·p₁ + …, one row for
 * each prime, for the integers from `first` on.
 */
function mixedRadixDigits(
  workspace: ResidueWorkspace,
  primes: readonly number[],
  images: readonly Residues[],
  first: number,
  count: number,
  context: Context,
): Address {
  const digits = workspace.allocate(primes.length * count);
  const radices = workspace.put(primes);
  const weights = workspace.allocate(primes.length);
  const { kernels } = workspace;
  const before = kernels.currentModulus();
  primes.forEach((p, j) => {
    if (j % 64 === 63) poll(context, 'Chinese remainders', j, primes.length);
    const row = digits + 8 * j * count;
    workspace.doubles.set(images[j].subarray(first, first + count), row >> 3);
    kernels.setModulus(p);
    kernels.runningProducts(weights, radices, j + 1);
    kernels.scaleRun(weights, weights, -1, j);
    multiplyAt(workspace, row, weights, digits, 1, j, count, true);
    kernels.scaleRun(row, row, kernels.invertResidue(workspace.doubles[(weights >> 3) + j]), count);
  });
  kernels.setModulus(before);
  return digits;
}

/**
 * The integers with the given residues, one list for each prime, in the order of `modularPrimes`.
 * An integer is found if its size is below a quarter of the product of the primes.
 */
export function chineseRemainders(
  primes: readonly number[],
  images: readonly Residues[],
  context: Context = {},
): bigint[] {
  const total = images[0].length;
  if (suitsLimbs(primes, total)) return chineseRemaindersByLimbs(primes, images, context);
  // Two digits of narrow primes make one double.
  const pair = primes.every((p) => p < NARROW_BOUND) ? 2 : 1;
  const leaves = Math.ceil(primes.length / pair);
  const radices = productTree(primes, pair);
  const integers = new Array<bigint>(total);
  const parts = new Array<bigint>(leaves);
  for (let first = 0; first < total; first += CHUNK) {
    const count = Math.min(CHUNK, total - first);
    modulo(0, (workspace) => {
      const digits = mixedRadixDigits(workspace, primes, images, first, count, context) >> 3;
      const { doubles } = workspace;
      for (let k = 0; k < count; k++) {
        if (leaves > 64) poll(context, 'Chinese remainders', first + k, total);
        let used = 0;
        for (let leaf = leaves - 1; leaf >= 0; leaf--) {
          const j = leaf * pair;
          let word = doubles[digits + j * count + k];
          if (pair === 2 && j + 1 < primes.length) {
            word += primes[j] * doubles[digits + (j + 1) * count + k];
          }
          if (used === 0 && word !== 0) used = leaf + 1;
          if (used > 0) parts[leaf] = BigInt(word);
        }
        integers[first + k] = combine(parts, used, radices);
      }
    });
  }
  return integers;
}

/** Level l holds the products of 2^l leaves of `pair` primes each. */
function productTree(primes: readonly number[], pair: number): bigint[][] {
  const levels = [primes.map(BigInt)];
  for (let last = levels[0]; last.length > 2; levels.push(last)) {
    const below = last;
    last = [];
    for (let k = 0; k < below.length; k += 2) last.push(below[k] * (below[k + 1] ?? 1n));
  }
  return levels.slice(pair - 1);
}

/** Joins neighbouring digits, level by level, in place. */
function combine(parts: bigint[], used: number, radices: readonly bigint[][]): bigint {
  if (used === 0) return 0n;
  for (let level = 0, count = used; count > 1; level++, count = (count + 1) >> 1) {
    for (let k = 0; k < count; k += 2) {
      parts[k >> 1] = k + 1 < count ? parts[k] + radices[level][k] * parts[k + 1] : parts[k];
    }
  }
  return parts[0];
}

/**
 * Computes modulo p by way of the integers, for a p that lacks points or roots of unity: takes the
 * inputs as integers, finds the result modulo other primes, and reduces it.
 */
export function liftThroughIntegers<Result extends Image>(
  inputs: readonly Residues[],
  p: number,
  bound: IntegerBound,
  compute: (inputs: Residues[], prime: number) => Result,
  context: Context,
): Residues | (Result & null) {
  const imageModulo = (prime: number): Image =>
    compute(
      inputs.map((input) => toResidues(input, prime)),
      prime,
    );
  const collected = collectImages(bound, imageModulo, context);
  if (!collected) return null as Result & null;
  const { primes, images } = collected;
  const count = images[0].length;
  return modulo(p, (workspace) => {
    const digits = mixedRadixDigits(workspace, primes, images, 0, count, context);
    const weights = workspace.allocate(primes.length);
    const result = workspace.allocate(count);
    workspace.kernels.reduceRun(digits, primes.length * count);
    workspace.kernels.runningProducts(weights, workspace.put(primes), primes.length);
    multiplyAt(workspace, result, weights, digits, 1, primes.length, count);
    return workspace.take(result, count);
  });
}
