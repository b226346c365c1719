import { Q } from '../../algebra/fields/rationals.js';
import { solveLinear } from '../../algebra/linear/solve.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { padeOfDelay, padeOfFunction } from '../delays/pade.js';
import { isModel } from '../interconnection/rational.js';
import { quarters } from '../interconnection/star-product.js';
import { invertByLoop } from './arithmetic.js';
import { describeBlock, rationalBlock, type Block } from './block.js';
import { entriesOfBlock, withEntries } from './entries.js';
import { inFormOf, replaceDelays } from './hidden-modes.js';

function hasNegativeDelay({ delays }: Block<unknown>): boolean {
  return delays.some((delay) => Q.compare(delay, Q.zero) < 0);
}

/** A transfer matrix whose negative delays have cancelled positive ones. A model keeps its states. */
export function cancelDelays<T>(block: Block<T>, context: Context): Block<T> {
  if (isModel(block.inner) || !hasNegativeDelay(block)) return block;
  return withEntries(block, entriesOfBlock(block, context), context);
}

/** The inverse of a square block, or `null` if it is singular. It may have negative delays. */
export function invertBlock<T>(block: Block<T>, context: Context): Block<T> | null {
  const byLoop = hasNegativeDelay(block) ? null : invertByLoop(block, context);
  if (byLoop || block.delays.length === 0) return byLoop;
  const entries = entriesOfBlock(block, context);
  const inverse = solveLinear(entries, Matrix.identity(entries.field, entries.rows), context);
  return inverse && withEntries(block, inverse, context);
}

/**
 * A block with (N, N) Padé fractions for its delays. Delays in a row are first joined into one,
 * unless that would take states from a model, or they lie in a loop.
 */
export function padeOfBlock<T>(block: Block<T>, order: number, context: Context): Block<T> {
  if (block.delays.length === 0) return block;
  const { field } = describeBlock(block);
  if (!hasNegativeDelay(block) && (isModel(block.inner) || hasDelayInLoop(block))) {
    const inner = replaceDelays(block, (delay) => padeOfDelay(field, delay, order), context);
    return { ...block, inner, delays: [] };
  }
  const { rows, columns, entries } = entriesOfBlock(block, context);
  const approximations = entries.map((f) => padeOfFunction(field, f, order));
  return inFormOf(
    block,
    rationalBlock(new RationalMatrix(field, { rows, columns, entries: approximations })),
    context,
  );
}

/** Whether a path from delay to delay returns to its start, in a transfer matrix. */
function hasDelayInLoop<T>(block: Block<T>): boolean {
  const { outputs, inputs } = describeBlock(block);
  const H22 = quarters(block.inner as RationalMatrix<T>, outputs, inputs)[3];
  let remaining = range(H22.rows);
  for (;;) {
    const before = remaining;
    remaining = before.filter((i) => before.some((k) => !H22.get(i, k).isZero()));
    if (remaining.length === before.length) return remaining.length > 0;
  }
}
