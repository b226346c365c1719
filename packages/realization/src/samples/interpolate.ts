import {
  constantRank,
  observablePart,
  poll,
  PolymatError,
  realizeFraction,
  type Context,
} from '@polymat/poly-core';
import type { Realization } from '../fitting/realization.js';
import { leastDegrees } from '../kernels/graded-kernel.js';
import { loewnerKernel } from './loewner.js';
import type { Sample } from './sample-set.js';

/**
 * The proper interpolant of least order in an exact field: the controllability indices from nested
 * Loewner matrices, and Dr from their kernels. Richardson, Anderson and Bose (1993), §3 and §4.
 */
export function interpolate<T>(samples: readonly Sample<T>[], context: Context): Realization<T> {
  const kernel = loewnerKernel(samples, {}, context);
  const structure = leastDegrees(kernel, context);
  const { Nr, Dr } = kernel.fraction(structure);

  // H·Dr = Nr holds at every point, but where Dr is singular the fraction need not take the value.
  samples.forEach(({ point }, k) => {
    poll(context, 'samples', k, samples.length);
    if (constantRank(Dr.evaluate(point), context) < Dr.rows) throw undetermined(samples.length);
  });
  const model = realizeFraction({ Nr, Dr }, context);
  return {
    ...model,
    order: model.A.rows,
    controllabilityIndices: [...structure.degrees],
    observabilityIndices: observablePart(model, context).indices,
    Nr,
    Dr,
    warnings: [],
  };
}

export function undetermined(count: number): PolymatError {
  const message =
    `These ${count} samples, conjugates included, determine no proper system. One of order n ` +
    'needs up to 2n + 1 of them, and noisy ones need a tolerance or an order.';
  return new PolymatError('insufficient-data', message);
}
