import {
  byArithmetic,
  fieldOfArguments,
  maximum,
  PolymatError,
  requireChoice,
  requireNoMisspeltOptions,
  sum,
  takeSystem,
  toScalar,
  type Context,
  type FloatField,
  type Fraction,
  type ScalarLike,
  type TimeOptions,
} from '@polymat/poly-core';
import { takeSequence, type ConstantData, type FieldOption } from '../arguments/data.js';
import { requireOrderOption, type OrderOptions } from '../fitting/order.js';
import type { Realization } from '../fitting/realization.js';
import { interpolate, undetermined } from './interpolate.js';
import { realizeMeasurements } from './measurements.js';
import { closeUnderConjugation, pairSamples } from './sample-set.js';

const OPTIONS = ['real', 'order', 'estimateOrder', 'field', 'time', 'sampleTime', 'method'];

/** The options of `realizeSamples`. The points are values of s, or in discrete time of z. */
export interface RealizeSamplesOptions extends OrderOptions, TimeOptions {
  /** Whether the system is real, so that each sample gives its conjugate too; true by default. */
  readonly real?: boolean;
  readonly method?: 'auto' | 'loewner';
}

/**
 * The proper system of least order with G(points[k]) = values[k]. The samples must determine it:
 * its largest indices of the two kinds add up to less than their number, else the refusal is
 * `insufficient-data`. Richardson, Anderson and Bose (1993).
 */
export function realizeSamples<T = Fraction>(
  givenPoints: readonly ScalarLike<NoInfer<T>>[],
  givenValues: readonly ConstantData<T>[],
  options: RealizeSamplesOptions & FieldOption<T> = {},
  context: Context = {},
): Realization<T> {
  requireNoMisspeltOptions('realizeSamples', options, OPTIONS);
  const { real = true, method = 'auto', order, estimateOrder } = options;
  requireChoice('method', method, ['auto', 'loewner']);
  if (!Array.isArray(givenPoints)) throw new PolymatError('bad-input', 'points must be an array.');
  const field = fieldOfArguments([givenValues, givenPoints], options.field, context);
  const values = takeSequence('values', givenValues, field, context);
  const points = givenPoints.map((point) => toScalar(field, point, context));
  const listed = pairSamples(points, values);
  const { inTime } = takeSystem(values[0], options);
  requireOrderOption(field, order);

  const findModel = byArithmetic(field, {
    exact() {
      const samples = real ? closeUnderConjugation(field, listed) : listed;
      return { realization: interpolate(samples, context), count: samples.length };
    },
    floating() {
      const fit = { real, method, order, estimateOrder };
      return realizeMeasurements(field as FloatField<T>, listed, fit, context);
    },
  });
  const { realization, count } = findModel();
  return inTime(requireDetermined(realization, count));
}

function requireDetermined<T>(realization: Realization<T>, count: number): Realization<T> {
  const { order, controllabilityIndices, observabilityIndices } = realization;
  const needed = maximum(controllabilityIndices, 0) + maximum(observabilityIndices, 0) + 1;
  if (needed > count || sum(observabilityIndices) < order) throw undetermined(count);
  return realization;
}
