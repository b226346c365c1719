import { sum, type Context } from '@polymat/poly-core';
import { infiniteOrders } from '../diagonal/infinite.js';
import type { Outline } from '../diagonal/outline.js';
import { minimalIndices, type MinimalIndices } from './minimal-indices.js';

/** The invariants of a system that belong to no finite point. Each list is ascending. */
export interface IntegerInvariants extends MinimalIndices {
  /** The positive orders of the poles of G(1/s) at 0. */
  readonly infinitePoleOrders: number[];
  /** The positive orders of the zeros of G(1/s) at 0. */
  readonly infiniteZeroOrders: number[];
}

/** `finiteSurplus` is the number of finite poles less that of the finite zeros. */
export function integerInvariants<T>(
  outline: Outline<T>,
  finiteSurplus: number,
  context: Context,
): IntegerInvariants {
  const { poleOrders, zeroOrders } = infiniteOrders(outline, context);
  const surplus = finiteSurplus + sum(poleOrders) - sum(zeroOrders);
  return {
    infinitePoleOrders: poleOrders,
    infiniteZeroOrders: zeroOrders,
    ...minimalIndices(outline.N, outline.rank, surplus, context),
  };
}
