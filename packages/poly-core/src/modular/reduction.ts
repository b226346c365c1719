import type { Fraction } from 'fraction.js';
import { numeratorOf } from '../fields/rationals.js';
import { modulo, toResidues, type Residues } from './residues/modulo.js';
import { multiplyAt } from './residues/product.js';

const SMALL = 2 ** 47;
const LIMB_DIGITS = 6;
const LIMB_BASE = 16 ** LIMB_DIGITS;
const MOST_LIMBS = 2 ** 23;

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

  let limbs: Float64Array | null | undefined;
  let calls = several ? 1 : 0;
  return (p) => {
    if (++calls === 2) limbs = toLimbs(integers);
    if (limbs) return reduceLimbs(limbs, count, p);
    const modulus = BigInt(p);
    for (let k = 0; k < count; k++) doubles[k] = Number(integers[k] % modulus);
    return toResidues(doubles, p);
  };
}

/** The signed digits in base 2²⁴, with a column for each integer; `null` if they are too many. */
function toLimbs(integers: readonly bigint[]): Float64Array | null {
  const count = integers.length;
  const texts = integers.map((n) => (n === 0n ? '' : n.toString(16)));
  const longest = texts.reduce((most, text) => Math.max(most, text.length), 0);
  const size = Math.ceil(longest / LIMB_DIGITS) * count;
  if (size > MOST_LIMBS) return null;
  const limbs = new Float64Array(size);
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

/** The row of the powers of the base, times the matrix of the limbs. */
function reduceLimbs(limbs: Float64Array, count: number, p: number): Residues {
  const length = limbs.length / count;
  return modulo(p, (workspace) => {
    const powers = workspace.allocate(length);
    const residues = workspace.allocate(count);
    workspace.kernels.powersOf(powers, LIMB_BASE, length);
    multiplyAt(workspace, residues, powers, workspace.put(limbs), 1, length, count);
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
