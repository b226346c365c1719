import {
  isFloatField,
  maximum,
  requireChoice,
  sum,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { requireOrderOption, type OrderOptions } from '../fitting/order.js';
import type { Realization } from '../fitting/realization.js';
import { interpolate, undetermined } from './interpolate.js';
import { realizeMeasurements } from './measurements.js';
import { closeUnderConjugation, pairSamples } from './sample-set.js';

/** The options of `realizeSamples`. */
export interface RealizeSamplesOptions extends OrderOptions {
  /** Whether the system is real, so that each sample gives its conjugate too; true by default. */
  readonly real?: boolean;
  readonly method?: 'auto' | 'loewner';
}

/**
 * The proper system of least order with G(points[k]) = values[k]. The samples must determine it:
 * its largest indices of the two kinds add up to less than their number, else the refusal is
 * `insufficient-data`. Richardson, Anderson and Bose (1993).
 */
export function realizeSamples<T>(
  points: readonly T[],
  values: readonly Matrix<T>[],
  { real = true, method = 'auto', order, estimateOrder }: RealizeSamplesOptions = {},
  context: Context = {},
): Realization<T> {
  requireChoice('method', method, ['auto', 'loewner']);
  const listed = pairSamples(points, values);
  const { field } = values[0];
  requireOrderOption(field, order);
  if (isFloatField(field)) {
    const fit = realizeMeasurements(field, listed, { real, method, order, estimateOrder }, context);
    return requireDetermined(fit.realization, fit.count);
  }
  const samples = real ? closeUnderConjugation(field, listed) : listed;
  return requireDetermined(interpolate(samples, context), samples.length);
}

function requireDetermined<T>(realization: Realization<T>, count: number): Realization<T> {
  const { order, controllabilityIndices, observabilityIndices } = realization;
  const needed = maximum(controllabilityIndices, 0) + maximum(observabilityIndices, 0) + 1;
  if (needed > count || sum(observabilityIndices) < order) throw undetermined(count);
  return realization;
}
