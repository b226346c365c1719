import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { areNear, linkedClasses } from '../dense/clusters.js';
import { Dense } from '../dense/dense.js';
import { inKernelMemory } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import type { SchurBlock } from '../qz/blocks.js';
import { moveToEnd } from '../qz/reordering.js';
import { schurBlocks } from '../qz/schur-form.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { noBorder, type Bordered } from '../reductions/bordered.js';
import { reduceToStaircase, type Yardstick } from './staircase.js';

/**
 * Moves the uncontrollable modes to the last states, in place, and returns the number of the
 * others. Each cluster of eigenvalues in turn goes to the end of a Schur form, and gets a short
 * staircase of its own (Varga 1981). That finds the modes which a long staircase loses in its noise.
 */
export function cutHiddenModes(given: Bordered, yardstick: Yardstick, context: Context): number {
  const blocks = schurBlocks(given, context);
  // An error δ splits a double eigenvalue by √δ, however small that eigenvalue is.
  const clusters = clustersOf(blocks, Math.sqrt(rankTolerance(yardstick.size)) * yardstick.normOfA);
  const test = { ...yardstick, subject: `the ${yardstick.subject} of a cluster of modes` };
  return inKernelMemory([given.A, given.B, given.C], (A, B, C) => {
    let order = A.rows;
    for (const cluster of clusters) {
      const form = { A: A.rowBlock(0, order), B: B.rowBlock(0, order), C };
      moveToEnd(form, blocks, (block) => cluster.has(block), context);
      const start = order - sum([...cluster].map((block) => block.length));
      if (isControllable(form, start, test, context)) continue;

      order = start + sum(reduceToStaircase(form, start, test, context).ranks);
      const kept = restoreSchurForm(form, start, order, context);
      blocks.splice(-cluster.size, cluster.size, ...kept);
    }
    return order;
  });
}

/** The clusters of near eigenvalues, the last block's first. */
function clustersOf(blocks: readonly SchurBlock[], floor: number): Set<SchurBlock>[] {
  const isLinked = (a: SchurBlock, b: SchurBlock): boolean =>
    a.some((z) => areNear(z, b[0], floor));
  return linkedClasses(blocks.toReversed(), isLinked).map((cluster) => new Set(cluster));
}

/** Tests a copy of the states from `start` on, so that their triangular form is kept. */
function isControllable(
  { A, B }: Bordered,
  start: number,
  test: Yardstick,
  context: Context,
): boolean {
  const block = A.block(start, A.rows, start, A.rows).copy();
  const copy = { ...noBorder(block), A: block, B: B.rowBlock(start).copy() };
  const silent = { ...context, onRankDecision: undefined };
  return sum(reduceToStaircase(copy, 0, test, silent).ranks) === block.rows;
}

/** Makes the diagonal block of the states from `start`, without `end`, triangular again. */
function restoreSchurForm(
  { A, B, C }: Bordered,
  start: number,
  end: number,
  context: Context,
): SchurBlock[] {
  const Q = Dense.identity(end - start, A.complex);
  const rows = { A: A.block(start, end, start, A.columns), B: B.rowBlock(start, end), C: Q };
  const blocks = schurBlocks(rows, context);
  for (const M of [A.block(0, start, start, end), C.columnBlock(start, end)]) {
    M.assign(multiply(M, Q, context));
  }
  return blocks;
}
