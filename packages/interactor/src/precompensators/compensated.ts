import {
  C,
  isComplexField,
  lostToRounding,
  R,
  type Context,
  type FloatField,
  type Matrix,
  type RationalMatrix,
} from '@polymat/poly-core';
import { rankOf } from '../floating/combination.js';
import { moduli } from '../floating/moduli.js';
import { powersOfS } from '../infinity/leading-rows.js';
import { coefficientOfProduct, multiplySeries, seriesOf, type Series } from '../infinity/series.js';
import type { Exact, Plant } from '../plant/plant.js';

/** Refuses a Gc that has divided by a rounding error, so that the rank of B* is lost in the data's own. */
export function requireClearLimit<T>(
  plant: Plant<T>,
  Gc: RationalMatrix<Exact>,
  relativeDegrees: readonly number[],
  Bstar: Matrix<Exact>,
  context: Context,
): void {
  const { sensitivities } = compensatedPlant(plant, seriesOf(Gc), context);
  const powers = powersOfS(R, relativeDegrees);
  const sensitivity = coefficientOfProduct(powers, sensitivities(), 0, context);
  const field = (isComplexField(Bstar.field) ? C : R) as FloatField<unknown>;
  const question = { field, subject: 'the rank of B*', size: Bstar.columns };
  // The tolerance has had its say on the plant, so only rounding counts here.
  const rounding = { ...context, tolerance: undefined, onRankDecision: undefined };
  if (rankOf({ value: Bstar, sensitivity }, question, rounding) < Bstar.rows)
    throw lostToRounding('This precompensator');
}

/** G·Gc, in which Gc is exact. */
export function compensatedPlant<T>(
  { field, series, sensitivities }: Plant<T>,
  Gc: Series<Exact>,
  context: Context,
): Pick<Plant<T>, 'field' | 'series' | 'sensitivities'> {
  const sizes = { ...Gc, field: R, term: (k: number) => moduli(Gc.term(k)) };
  return {
    field,
    series: multiplySeries(series, Gc, context),
    sensitivities: () => multiplySeries(sensitivities(), sizes, context),
  };
}
