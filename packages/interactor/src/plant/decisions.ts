import { echelon, range, sum, type Context, type Decisions } from '@polymat/poly-core';
import { leadingRows } from '../infinity/leading-rows.js';
import type { Series } from '../infinity/series.js';
import { findInteractor, indicesOf, infiniteZeroOrders } from '../infinity/structure.js';

/** The decisions that only some results depend on. */
export interface Detail {
  /** Which columns of K are the pivots of its echelon form. */
  readonly pivots?: boolean;
  /** The relative degree of each entry. */
  readonly entries?: boolean;
}

/**
 * The structure at infinity, as the highest degrees of minors of G. A rational function that falls off
 * like s⁻ᵏ has the degree −k, so a cancellation can only lower these.
 */
export function decisionsAtInfinity<T>(G: Series<T>, detail: Detail, context: Context): Decisions {
  const decisions: Record<string, number | boolean> = {};
  const found = findInteractor(G, context);
  decisions['the verdict that the rank is full'] = found !== null;
  leadingRows(G, context).relativeDegrees.forEach((degree, i) => {
    decisions[`the degree at infinity of row ${i + 1}`] = -(degree ?? Infinity);
  });
  if (!found) return decisions;

  const [indices, orders] = [indicesOf(found.L), infiniteZeroOrders(G, found, context)];
  const total = sum(indices);
  const minors = 'the degree at infinity of the minors';
  for (const k of range(2, G.rows + 1).reverse()) {
    decisions[`${minors} of order ${k}`] = -sum(orders.slice(0, k));
    decisions[`${minors} of rows 1 to ${k}`] = -sum(indices.slice(0, k));
  }
  found.L.columnDegrees().forEach((essential, i) => {
    decisions[`${minors} without row ${i + 1}`] = essential - total;
  });
  const { pivots } = echelon(found.K, context);
  for (const j of range(detail.pivots ? G.columns : 0))
    decisions[`the rank of columns 1 to ${j + 1} of K`] = pivots.filter((p) => p <= j).length;
  for (const place of range(detail.entries ? G.rows * G.columns : 0)) {
    const [i, j] = [Math.floor(place / G.columns), place % G.columns];
    // A term past the order of the largest minors takes no part in any of them.
    const first = range(total + 1).find((k) => !G.field.isZero(G.term(k).get(i, j)));
    decisions[`the degree at infinity of entry (${i + 1}, ${j + 1})`] = -(first ?? Infinity);
  }
  return decisions;
}
