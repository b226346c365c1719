import { tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { LANES } from '../kernels/lanes.js';
import type { Address } from '../machine/machine.js';
import { multiplyAt } from './product.js';
import type { ResidueWorkspace } from './workspace.js';

/** The most points at which values are asked for at once. */
export const BATCH = LANES;
/** The rows of the inverse Vandermonde matrix that are held at once. */
const BAND = 32;

/**
 * Distinct points modulo the workspace's prime. Many polynomials are treated together: their
 * coefficients, or their values, are the columns of a matrix with `width` columns.
 */
export interface Points {
  readonly count: number;
  /** Gives the values at `size` ≤ `BATCH` points from the `first` on, until its next call. */
  evaluator(
    coefficients: Address,
    length: number,
    width: number,
  ): (first: number, size: number) => Address;
  /** The `count` coefficients of each polynomial. The values are used up. */
  interpolate(values: Address, width: number): Address;
}

/** The points start, start + 1, …, for a prime that is at least their count. */
export function consecutivePoints(
  workspace: ResidueWorkspace,
  count: number,
  start: number,
  context: Context,
): Points {
  return {
    count,
    evaluator(coefficients, length, width) {
      const vandermonde = workspace.allocate(BATCH * length);
      const values = workspace.allocate(BATCH * width);
      return (first, size) => {
        for (let i = 0; i < size; i++) {
          workspace.kernels.powersOf(vandermonde + 8 * i * length, start + first + i, length);
        }
        multiplyAt(workspace, values, vandermonde, coefficients, size, length, width);
        return values;
      };
    },
    interpolate: (values, width) => lagrange(workspace, count, start, values, width, context),
  };
}

/** f = Σᵢ f(xᵢ)/M′(xᵢ) · M/(s − xᵢ), with M = ∏ (s − xᵢ). Horner's rule gives the quotients. */
function lagrange(
  workspace: ResidueWorkspace,
  count: number,
  start: number,
  values: Address,
  width: number,
  context: Context,
): Address {
  const { kernels } = workspace;
  const points = workspace.put(tabulate(count, (i) => start + i));
  kernels.reduceRun(points, count);
  kernels.scaleRows(values, lagrangeWeights(workspace, count), count, width);

  const M = workspace.allocate(count + 1);
  workspace.doubles[(M >> 3) + count] = 1;
  for (let i = 0; i < count; i++) {
    if (i % BAND === BAND - 1) poll(context, 'points', i, count);
    kernels.appendRoot(M + 8 * (count - i), i + 1, workspace.doubles[(points >> 3) + i]);
  }

  const coefficients = workspace.allocate(count * width);
  const quotients = workspace.zeros(BAND * count);
  let previous = quotients;
  for (let end = count; end > 0; end -= BAND) {
    poll(context, 'coefficients', count - end, count);
    const first = Math.max(end - BAND, 0);
    for (let k = end - 1; k >= first; k--) {
      const row = quotients + 8 * (k - first) * count;
      kernels.multiplyRuns(row, previous, points, workspace.doubles[(M >> 3) + k + 1], count);
      previous = row;
    }
    const band = coefficients + 8 * first * width;
    multiplyAt(workspace, band, quotients, values, end - first, count, width);
  }
  return coefficients;
}

/** 1/M′(xᵢ) = 1/(1·2⋯i · (−1)·(−2)⋯(i + 1 − count)) */
function lagrangeWeights(workspace: ResidueWorkspace, count: number): Address {
  const { kernels } = workspace;
  const [weights, mirrored] = [1, -1].map((sign) => {
    const factorials = workspace.allocate(count);
    const factors = workspace.put(tabulate(count, (i) => sign * (i + 1)));
    kernels.runningProducts(factorials, factors, count);
    return factorials;
  });
  workspace.view(mirrored, count).reverse();
  kernels.multiplyRuns(weights, weights, mirrored, 0, count);
  kernels.invertRun(weights, count, workspace.allocate(count + 32));
  return weights;
}
