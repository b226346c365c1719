import type { Fraction } from 'fraction.js';
import { numeratorOf } from '../fields/rationals.js';
import { maximum, tabulate } from '../runtime/sequences.js';
import { modulo, toResidues, type Residues } from './residues/modulo.js';
import { multiplyAt } from './residues/product.js';

const SMALL = 2 ** 47;
const LIMB_DIGITS = 6;
const LIMB_BASE = 16 ** LIMB_DIGITS;
/** The integers whose limbs are stored together, so that they fit the cache. */
const TILE = 64;

/**
 * Prepares integers for their reduction modulo one prime after another. Long ones are cut into
 * limbs for the second prime, or at once if it is known that there will be `several`.
 */
export function integerReducer(
  integers: readonly bigint[],
  several = false,
): (p: number) => Residues {
  const count = integers.length;
  const doubles = new Float64Array(count);
  let small = true;
  for (let k = 0; k < count && small; k++) {
    doubles[k] = Number(integers[k]);
    small = Math.abs(doubles[k]) < SMALL;
  }
  if (small) return (p) => toResidues(doubles, p);

  let tiles: Float64Array[] | undefined;
  let calls = several ? 1 : 0;
  return (p) => {
    if (++calls === 2) {
      tiles = tabulate(Math.ceil(count / TILE), (k) =>
        toLimbs(integers.slice(k * TILE, (k + 1) * TILE)),
      );
    }
    if (tiles) return reduceLimbs(tiles, count, p);
    const modulus = BigInt(p);
    for (let k = 0; k < count; k++) doubles[k] = Number(integers[k] % modulus);
    return toResidues(doubles, p);
  };
}

/** The signed digits in base 2²⁴, with a column for each integer. */
function toLimbs(integers: readonly bigint[]): Float64Array {
  const count = integers.length;
  const texts = integers.map((n) => (n === 0n ? '' : n.toString(16)));
  const longest = texts.reduce((most, text) => Math.max(most, text.length), 0);
  const limbs = new Float64Array(Math.ceil(longest / LIMB_DIGITS) * count);
  for (let k = 0; k < count; k++) {
    const text = texts[k];
    const start = text[0] === '-' ? 1 : 0;
    for (let end = text.length, at = k; end > start; end -= LIMB_DIGITS, at += count) {
      let limb = 0;
      for (let place = Math.max(start, end - LIMB_DIGITS); place < end; place++) {
        const code = text.charCodeAt(place);
        // The codes of 0–9 end in their value, and those of a–f, which have bit 6, in 9 less.
        limb = 16 * limb + (code & 15) + 9 * (code >> 6);
      }
      limbs[at] = start === 1 ? 0 - limb : limb;
    }
  }
  return limbs;
}

/** The row of the powers of the base, times each matrix of limbs. */
function reduceLimbs(tiles: readonly Float64Array[], count: number, p: number): Residues {
  const widthOf = (k: number): number => Math.min(TILE, count - k * TILE);
  const longest = maximum(
    tiles.map((tile, k) => tile.length / widthOf(k)),
    1,
  );
  return modulo(p, (workspace) => {
    const powers = workspace.allocate(longest);
    const residues = workspace.allocate(count);
    const limbs = workspace.allocate(longest * widthOf(0));
    workspace.kernels.powersOf(powers, LIMB_BASE, longest);
    tiles.forEach((tile, k) => {
      const width = widthOf(k);
      workspace.doubles.set(tile, limbs >> 3);
      multiplyAt(workspace, residues + 8 * k * TILE, powers, limbs, 1, tile.length / width, width);
    });
    return workspace.take(residues, count);
  });
}

/** The same for rationals. The residues are `null` if the prime divides a denominator. */
export function rationalReducer(
  values: readonly Fraction[],
  several = false,
): (p: number) => Residues | null {
  const numerators = integerReducer(values.map(numeratorOf), several);
  if (values.every(({ d }) => d === 1n)) return numerators;
  const denominators = integerReducer(
    values.map(({ d }) => d),
    several,
  );
  const count = values.length;
  return (p) =>
    modulo(p, (workspace) => {
      const { kernels } = workspace;
      const run = workspace.put(denominators(p));
      if (!kernels.invertRun(run, count, workspace.allocate(count + 32))) return null;
      kernels.multiplyRuns(run, run, workspace.put(numerators(p)), 0, count);
      return workspace.take(run, count);
    });
}
