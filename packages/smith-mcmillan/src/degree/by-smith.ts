import { sum, transferOf, type Context, type System } from '@polymat/poly-core';
import { diagonalOfOutline, multiply } from '../diagonal/diagonal.js';
import { infiniteOrders } from '../diagonal/infinite.js';
import { outlineOf } from '../diagonal/outline.js';
import { countPoles, type PoleCount } from './pole-count.js';

/** Reads the Smith-McMillan form. Aljanaideh, Furdui and Bernstein (2020), equation (15). */
export function polesBySmith<T>(system: System<T>, context: Context): PoleCount<T> {
  const G = transferOf(system, context);
  const outline = outlineOf(G, context);
  const { denominators } = diagonalOfOutline(outline, context);
  const infiniteDegree = G.isProper() ? 0 : sum(infiniteOrders(outline, context).poleOrders);
  return countPoles(multiply(G.field, denominators), infiniteDegree);
}
