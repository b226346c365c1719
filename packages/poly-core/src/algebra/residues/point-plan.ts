import type { Context } from '../../base/runtime/context.js';
import { fourierOrder, fourierPoints } from './fourier.js';
import { consecutivePoints, type Points } from './points.js';
import type { ResidueWorkspace } from './workspace.js';

/** The sizes of a computation by evaluation and interpolation. */
export interface PointWork {
  /** The coefficients of each result, and so the least number of points. */
  readonly count: number;
  /** The polynomials to evaluate, and their coefficients in all. */
  readonly inputs: number;
  readonly coefficients: number;
  /** The polynomials to interpolate. */
  readonly outputs: number;
  /** The work at one point. Costs count multiply-adds of the product kernel. */
  readonly costAtPoint: number;
}

export interface PointPlan {
  /** The order of the roots of unity, or 0 for consecutive integers. */
  readonly order: number;
  /** Infinite if the prime has too few points. */
  readonly cost: number;
}

/** The cost of a product that is reduced at once. */
export const REDUCED_PRODUCT = 8;

/** The cheapest points modulo p, or without p, modulo a prime that is chosen to suit them. */
export function planPoints(work: PointWork, p?: number): PointPlan {
  const { count, inputs, coefficients, outputs, costAtPoint } = work;
  const perPoint = coefficients + count * (outputs + 2 * REDUCED_PRODUCT) + costAtPoint;
  const consecutive = p === undefined || p >= count ? count * perPoint : Infinity;
  const order = fourierOrder(count);
  const transforms = (inputs + outputs) * Math.log2(order) * REDUCED_PRODUCT;
  const hasRoots = p === undefined || p % order === 1;
  const fourier = hasRoots ? order * (transforms + costAtPoint) : Infinity;
  return fourier < consecutive ? { order, cost: fourier } : { order: 0, cost: consecutive };
}

/** The order that primes should have for this work; see `modularPrimes`. */
export function preferredOrder(work: PointWork): number {
  return planPoints(work).order || 2;
}

/** The planned points. Each nonzero `offset` gives other ones. */
export function plannedPoints(
  workspace: ResidueWorkspace,
  work: PointWork,
  offset: number,
  context: Context,
): Points {
  const { order } = planPoints(work, workspace.kernels.currentModulus());
  return order > 0
    ? fourierPoints(workspace, order, workspace.kernels.reduceResidue(offset), context)
    : consecutivePoints(workspace, work.count, offset, context);
}
