import { poll, type Context } from '../../base/runtime/context.js';
import { integerRing, productOf } from '../fields/arithmetic.js';
import { NARROW_BOUND } from '../kernels/arithmetic.js';
import { LIMB_BASE } from '../kernels/limbs.js';
import { modulo, type Residues } from '../residues/modulo.js';
import { appendFromLimbs, toLimbs } from './limbs.js';

/** So many products of a residue and a centred limb add up exactly. */
const MOST_PRIMES = 120;
/** Below these sizes the set-up does not pay. */
const LEAST_PRIMES = 5;
const LEAST_COUNT = 64;
const CHUNK = 256;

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
  const integers: bigint[] = [];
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
      appendFromLimbs(integers, workspace, sums, size, count);
    }
  });
  return integers;
}

/** The limbs of positive integers, carried so that none is above half the base. */
function centredLimbs(integers: readonly bigint[], size: number): Float64Array {
  const count = integers.length;
  const limbs = toLimbs(integers, size);
  for (let k = 0; k + count < limbs.length; k++) {
    if (2 * limbs[k] <= LIMB_BASE) continue;
    limbs[k] -= LIMB_BASE;
    limbs[k + count]++;
  }
  return limbs;
}
