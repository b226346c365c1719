import { Matrix } from '../../algebra/matrices/matrix.js';
import type { Context } from '../../base/runtime/context.js';
import { mapOutputs } from '../interconnection/rational.js';
import {
  describeBlock,
  gainBlock,
  negateBlock,
  starOfBlocks,
  transposeBlock,
  type Block,
} from './block.js';

// None of these closes a loop, so their star products exist. The shapes must fit.

/** diag(G, H) */
export function appendBlocks<T>(G: Block<T>, H: Block<T>, context: Context): Block<T> {
  return starOfBlocks(G, H, { controls: 0, measurements: 0 }, context) as Block<T>;
}

/** G·H */
export function multiplyBlocks<T>(G: Block<T>, H: Block<T>, context: Context): Block<T> {
  const joint = { controls: describeBlock(G).inputs, measurements: 0 };
  return starOfBlocks(G, H, joint, context) as Block<T>;
}

/** [G, H] */
export function blocksSideBySide<T>(G: Block<T>, H: Block<T>, context: Context): Block<T> {
  return sumOutputs(appendBlocks(G, H, context));
}

/** [G; H] */
export function stackBlocks<T>(G: Block<T>, H: Block<T>, context: Context): Block<T> {
  return transposeBlock(sumOutputs(transposeBlock(appendBlocks(G, H, context))));
}

/** G + H */
export function addBlocks<T>(G: Block<T>, H: Block<T>, context: Context): Block<T> {
  return sumOutputs(stackBlocks(G, H, context));
}

/** The first half of the outputs plus the second. */
function sumOutputs<T>(block: Block<T>): Block<T> {
  const { outputs } = describeBlock(block);
  const inner = mapOutputs(block.inner, (M) =>
    M.sliceRows(0, outputs / 2)
      .add(M.sliceRows(outputs / 2, outputs))
      .above(M.sliceRows(outputs)),
  );
  return { ...block, inner };
}

/** G⁻¹ from the loop u = v + (I − G)·u, or `null` if G is singular with its delays cut. */
export function invertByLoop<T>(G: Block<T>, context: Context): Block<T> | null {
  const { field, inputs } = describeBlock(G);
  const unit = Matrix.identity(field, inputs);
  const junction = unit.beside(unit).above(unit.beside(unit));
  const rest = addBlocks(gainBlock(unit), negateBlock(G), context);
  return starOfBlocks(
    gainBlock(junction),
    rest,
    { controls: inputs, measurements: inputs },
    context,
  );
}
