import type { Complex } from '../../algebra/fields/field.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { seededRandom } from '../../base/runtime/random.js';
import { Dense } from '../dense/dense.js';
import { inKernelMemory } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { compressRows, transformColumns, transformRows } from '../orthogonal/compression.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import type { Bordered } from '../reductions/bordered.js';
import { complexes } from '../scalars/arithmetic.js';

/** The data that the decisions of a staircase are relative to. */
export interface Yardstick {
  /** What the staircase tests, such as "controllability". */
  readonly subject: string;
  readonly size: number;
  readonly normOfA: number;
  readonly normOfB: number;
  /** An eigenvalue of the reduced matrix as the caller knows it, for a message. */
  readonly describeMode?: (value: Complex) => string;
}

export interface Staircase {
  /** The ranks of the steps. Their sum is the number of controllable states. */
  readonly ranks: number[];
  /** The least singular value that counted in each step. */
  readonly pivots: number[];
  /** Whether any step was more than a permutation. */
  readonly rounds: boolean;
}

/**
 * Brings the states from `start` on to the controllability staircase form of Van Dooren and Paige
 * (1981), in place. The earlier states must not drive them. The controllable ones come first.
 */
export function reduceToStaircase(
  { A, B, C }: Bordered,
  start: number,
  { subject, size, normOfA, normOfB }: Yardstick,
  context: Context,
): Staircase {
  const order = A.rows;
  const [ranks, pivots]: number[][] = [[], []];
  let rounds = false;
  for (let top = start, left = start; top < order;) {
    poll(context, 'states of a staircase', top, order);
    const isFirst = top === start;
    const block = isFirst ? B.rowBlock(top) : A.block(top, order, left, top);
    const question = {
      subject: `step ${ranks.length + 1} of the staircase for ${subject}`,
      size,
      norm: isFirst ? normOfB : normOfA,
    };
    const W = compressRows(block, question, context);
    if (isFirst) transformRows(W, block);
    transformRows(W, A.block(top, order, left, A.columns));
    transformColumns(A.columnBlock(top), W);
    transformColumns(C.columnBlock(top), W);
    block.rowBlock(W.rank).clear();
    if (W.rank === 0) break;
    ranks.push(W.rank);
    pivots.push(W.least);
    rounds ||= W.rounds;
    [left, top] = [top, top + W.rank];
  }
  return { ranks, pivots, rounds };
}

/**
 * Whether a singular value that counted could be amplified noise. Each step of the staircase of A
 * can multiply an error by ‖A − μ·I‖ over its least singular value, for any μ.
 */
export function isDoubtful(
  { pivots, rounds }: Staircase,
  A: Dense,
  { size, normOfA, normOfB }: Yardstick,
  context: Context,
): boolean {
  if (!rounds || pivots.length < 2) return false;
  const spread = estimateSpread(A);
  const noise = Math.max(Number.EPSILON, rankTolerance(size, context) / (1000 * size));
  let angle = (noise * normOfB) / pivots[0];
  for (const pivot of pivots.slice(1)) angle = (angle * spread + noise * normOfA) / pivot;
  return angle > 0.01;
}

/** ‖A − μ·I‖₂ for the mean μ of the eigenvalues, by a few steps of the power method. */
function estimateSpread(A: Dense): number {
  let mean = complexes.zero;
  for (let k = 0; k < A.rows; k++) mean = complexes.add(mean, A.get(k, k));
  const random = seededRandom();
  let x = Dense.zeros(A.rows, 1, A.complex);
  for (let k = 0; k < A.rows; k++) x.set(k, 0, random.uniform() - 0.5);
  inKernelMemory([A.copy()], (M) => {
    M.shift({ re: -mean.re / A.rows, im: -mean.im / A.rows });
    for (let step = 0; step < 3; step++) {
      x = multiply(multiply(M, x.scale(1 / (x.norm() || 1))).adjoint(), M).adjoint();
    }
  });
  return Math.sqrt(x.norm());
}

/** The indices of `count` chains, of which `ranks[k]` are longer than k; ascending. */
export function indicesFromRanks(ranks: readonly number[], count: number): number[] {
  return Array.from({ length: count }, (_, j) => ranks.filter((rank) => rank >= count - j).length);
}
