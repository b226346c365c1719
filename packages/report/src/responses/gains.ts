import { frequencyResponse } from '@polymat/loops';
import {
  frequencyResponse as valuesAt,
  gainModel,
  hasTrueDelays,
  Matrix,
  R,
  requireNoMisspeltOptions,
  singularValues,
  timebaseOf,
  type Context,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';
import { realSystem } from './float-model.js';

/** The singular values of a frequency response. */
export interface GainResponse {
  /** Ascending: in rad/s, or in radians a sample if the time is discrete with no sample time. */
  readonly frequencies: number[];
  /** `values[k]` lists the singular values at `frequencies[k]`, the largest first. */
  readonly values: number[][];
}

/** The singular values of a system with real or complex coefficients, past its poles and zeros. */
export function gainResponse<T>(
  plant: SystemLike<T>,
  options: TimeOptions = {},
  context: Context = {},
): GainResponse {
  requireNoMisspeltOptions('gainResponse', options, ['time', 'sampleTime']);
  const { time, sampleTime }: TimeOptions = hasTrueDelays(plant) ? {} : timebaseOf(plant, options);
  // The real part of a complex system has its poles, and so gives the frequencies.
  const real = realSystem(plant, context) ?? gainModel(Matrix.identity(R, 1));
  const sweep = frequencyResponse(real, { time, sampleTime }, context);
  const points = sweep.frequencies.map((frequency) => {
    const w = frequency * (sampleTime ?? 1);
    return time === 'discrete' ? { re: Math.cos(w), im: Math.sin(w) } : { re: 0, im: w };
  });
  const lists =
    real === plant
      ? sweep.singularValues
      : valuesAt(plant, points, context).map((G) => (G ? singularValues(G) : [null]));
  const isFinite = (_: unknown, k: number): boolean => !lists[k].includes(null);
  return {
    frequencies: sweep.frequencies.filter(isFinite),
    values: lists.filter(isFinite) as number[][],
  };
}
