import type { Model } from '../../algebra/state-space/model.js';
import { requireShape } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { starOfModels } from './models.js';
import { solveConstantLoop } from './star-product.js';

/**
 * second·first, with the states of the second ahead. It is `series` for the inside of an algorithm:
 * it takes bare models whose shapes fit, and computes in their own arithmetic.
 */
export function inSeries<T>(first: Model<T>, second: Model<T>, context: Context = {}): Model<T> {
  requireShape('The first system', first.D, { rows: second.D.columns });
  const joint = { controls: first.D.rows, measurements: 0 };
  // Nothing is fed back, so the star product exists.
  const product = starOfModels(second, first, joint, solveConstantLoop, context) as Model<T>;
  return { ...product, A: product.A.withTimebase(second.A.timebase ?? first.A.timebase) };
}
