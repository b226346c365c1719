import {
  kernel,
  maximum,
  sum,
  tabulate,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { primeImage } from '../diagonal/prime-image.js';

/** The degrees of minimal bases of the two null spaces, ascending, zeros included. */
export interface MinimalIndices {
  readonly leftIndices: number[];
  readonly rightIndices: number[];
}

/**
 * The minimal indices of N, given their `total` from the index sum theorem. The numbers in a
 * minimal basis are far longer than those of N, so none is computed where the total decides.
 */
export function minimalIndices<T>(
  N: PolynomialMatrix<T>,
  rank: number,
  total: number,
  context: Context,
): MinimalIndices {
  const [leftCount, rightCount] = [N.rows - rank, N.columns - rank];
  if (total === 0 || leftCount + rightCount === 1) {
    return {
      leftIndices: tabulate(leftCount, () => total),
      rightIndices: tabulate(rightCount, () => total),
    };
  }

  // Modulo a prime, null vectors of each degree can only be gained. So if the count and the total
  // stay, the indices can only spread; and if they are still as even as can be, they are right.
  const image = primeImage(N, context);
  if (image) {
    const found = indicesOfKernels(image, rank, context);
    const sides = [found.leftIndices, found.rightIndices];
    const all = sides.flat();
    if (all.length === leftCount + rightCount && sum(all) === total && sides.every(isEven)) {
      return found;
    }
  }
  return indicesOfKernels(N, rank, context);
}

function indicesOfKernels<T>(
  N: PolynomialMatrix<T>,
  rank: number,
  context: Context,
): MinimalIndices {
  return {
    leftIndices: N.rows > rank ? kernel(N, { side: 'left' }, context).indices : [],
    rightIndices: N.columns > rank ? kernel(N, { side: 'right' }, context).indices : [],
  };
}

function isEven(indices: readonly number[]): boolean {
  const largest = maximum(indices);
  return indices.every((index) => index >= largest - 1);
}
