import {
  exactValues,
  rightCoprimeFraction,
  sum,
  tabulate,
  type Context,
  type RightFraction,
  type System,
} from '@polymat/poly-core';
import { leadingRows, powersOfS } from '../infinity/leading-rows.js';
import { polynomialPartOfProduct } from '../infinity/series.js';
import { findInteractor } from '../infinity/structure.js';
import type { Exact, Plant } from '../plant/plant.js';

/**
 * The plant as Nr·Dr⁻¹ with a column reduced Dr, in the exact field. Of a nearby plant only the series
 * is known, and its first terms stand for it: those beyond twice the sum of the essential orders have
 * no part in the structure at infinity, with a precompensator or without.
 */
export function fractionOf<T>(
  system: System<T>,
  { series, isAsTyped }: Plant<T>,
  context: Context,
): RightFraction<Exact> {
  if (isAsTyped) return rightCoprimeFraction(exactValues(system), context);
  const orders =
    findInteractor(series, context)?.L.columnDegrees() ??
    leadingRows(series, context).relativeDegrees.map((degree) => degree ?? 0);
  const [left, Dr] = [series.rows, series.columns].map((size) =>
    powersOfS(
      series.field,
      tabulate(size, () => 2 * sum(orders)),
    ),
  );
  return { Nr: polynomialPartOfProduct(left, series, context), Dr };
}
