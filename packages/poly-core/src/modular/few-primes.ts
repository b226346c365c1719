import { productOf } from '../fields/arithmetic.js';
import { integerRing } from '../integers/residues.js';
import { NARROW_BOUND } from '../kernels/residue-arithmetic.js';
import { poll, type Context } from '../runtime/context.js';
import { lazy, tabulate } from '../runtime/sequences.js';
import { modulo, type Residues } from './residues/modulo.js';

// Every JavaScript host has this, but the language's own types do not.
declare const TextDecoder: new () => { decode(codes: Uint8Array): string };

const LIMB_DIGITS = 6;
const LIMB_BASE = 16 ** LIMB_DIGITS;
const LIMB_UNIT = 1 / LIMB_BASE;
const PREFIX = '0x';
/** So many products of a residue and a centred limb add up exactly. */
const MOST_PRIMES = 120;
/** Below these sizes the set-up does not pay. */
const LEAST_PRIMES = 5;
const LEAST_COUNT = 64;
const CHUNK = 128;

/** Whether `chineseRemaindersByLimbs` serves `count` integers, and is the faster way. */
export function suitsLimbs(primes: readonly number[], count: number): boolean {
  const isFew = primes.length >= LEAST_PRIMES && primes.length <= MOST_PRIMES;
  return isFew && count >= LEAST_COUNT && primes.every((p) => p < NARROW_BOUND);
}

/**
 * `chineseRemainders` for many integers and few primes, with no arithmetic on each big integer:
 * x = Σ yⱼ·M/pⱼ − q·M, where yⱼ = xⱼ·(M/pⱼ)⁻¹ modulo pⱼ and q is the integer nearest to Σ yⱼ/pⱼ.
 * On the limbs of M/pⱼ and M that is one matrix product.
 */
export function chineseRemaindersByLimbs(
  primes: readonly number[],
  images: readonly Residues[],
  context: Context,
): bigint[] {
  const M = productOf(integerRing, primes.map(BigInt));
  const cofactors = primes.map((p) => M / BigInt(p));
  const size = primes.length + 1;
  const total = images[0].length;
  const integers = new Array<bigint>(total);
  modulo(0, (workspace) => {
    const { kernels } = workspace;
    const limbs = workspace.put(centredLimbs([...cofactors, M], size));
    const reciprocals = workspace.put(primes.map((p) => 1 / p));
    const [Y, sums] = [workspace.allocate(size * CHUNK), workspace.allocate(size * CHUNK)];
    const inverses = primes.map((p, j) => {
      kernels.setModulus(p);
      return kernels.invertResidue(Number(cofactors[j] % BigInt(p)));
    });
    for (let first = 0; first < total; first += CHUNK) {
      poll(context, 'Chinese remainders', first, total);
      const count = Math.min(CHUNK, total - first);
      for (let j = 0; j < primes.length; j++) {
        const row = Y + 8 * j * count;
        workspace.doubles.set(images[j].subarray(first, first + count), row >> 3);
        kernels.setModulus(primes[j]);
        kernels.scaleRun(row, row, inverses[j], count);
      }
      kernels.setModulus(0);
      const last = Y + 8 * primes.length * count;
      kernels.multiplyBlocks(last, reciprocals, Y, 1, primes.length, count, false);
      const quotients = workspace.view(last, count);
      for (let k = 0; k < count; k++) quotients[k] = -Math.round(quotients[k]);
      kernels.multiplyBlocks(sums, limbs, Y, size, size, count, false);
      const found = fromLimbs(workspace.view(sums, size * count), size, count);
      for (let k = 0; k < count; k++) integers[first + k] = found[k];
    }
  });
  return integers;
}

/** A row for each of `size` limbs, lowest first, and a column for each positive integer. */
function centredLimbs(integers: readonly bigint[], size: number): Float64Array {
  const limbs = new Float64Array(size * integers.length);
  integers.forEach((n, j) => {
    const text = n.toString(16).padStart(size * LIMB_DIGITS, '0');
    for (let k = 0, carry = 0; k < size; k++) {
      const end = (size - k) * LIMB_DIGITS;
      const limb = parseInt(text.slice(end - LIMB_DIGITS, end), 16) + carry;
      carry = 2 * limb > LIMB_BASE ? 1 : 0;
      limbs[k * integers.length + j] = limb - carry * LIMB_BASE;
    }
  });
  return limbs;
}

/** The integers with these columns of limbs, read as hexadecimal text, which is the fastest way in. */
function fromLimbs(limbs: Float64Array, size: number, count: number): bigint[] {
  const length = PREFIX.length + size * LIMB_DIGITS;
  const codes = new Uint8Array(count * length);
  const pairs = new Uint16Array(codes.buffer);
  const signs = new Int8Array(count);
  for (let j = 0; j < count; j++) {
    const end = ((j + 1) * length) >> 1;
    signs[j] = signOfColumn(limbs, j, count);
    writeDigits(pairs, end, limbs, j, count, signs[j]);
    for (let k = 0; k < PREFIX.length; k++) codes[j * length + k] = PREFIX.charCodeAt(k);
  }
  const text = new TextDecoder().decode(codes);
  const integers = new Array<bigint>(count);
  for (let j = 0; j < count; j++) {
    const magnitude = signs[j] === 0 ? 0n : BigInt(text.slice(j * length, (j + 1) * length));
    integers[j] = signs[j] < 0 ? -magnitude : magnitude;
  }
  return integers;
}

/** The last carry is −1 for a negative integer, and 0 for any other. */
function signOfColumn(limbs: Float64Array, column: number, stride: number): number {
  let carry = 0;
  let sign = 0;
  for (let k = column; k < limbs.length; k += stride) {
    const value = limbs[k] + carry;
    carry = Math.floor(value * LIMB_UNIT);
    if (value !== carry * LIMB_BASE) sign = 1;
  }
  return carry < 0 ? -1 : sign;
}

/** Carries through one column of limbs times its sign, and writes the digits backwards from `end`. */
function writeDigits(
  pairs: Uint16Array,
  end: number,
  limbs: Float64Array,
  column: number,
  stride: number,
  sign: number,
): void {
  const table = digitPairs();
  for (let k = column, at = end, carry = 0; k < limbs.length; k += stride) {
    const value = sign * limbs[k] + carry;
    carry = Math.floor(value * LIMB_UNIT);
    const limb = (value - carry * LIMB_BASE) | 0;
    pairs[--at] = table[limb & 255];
    pairs[--at] = table[(limb >> 8) & 255];
    pairs[--at] = table[limb >> 16];
  }
}

/** The codes of the two hexadecimal digits of each byte. */
const digitPairs = /* @__PURE__ */ lazy(() => {
  const text = tabulate(256, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return new Uint16Array(Uint8Array.from(text, (digit) => digit.charCodeAt(0)).buffer);
});
