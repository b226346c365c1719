import { simulate, type Simulation } from '@polymat/loops';
import {
  describeSystem,
  hasTrueDelays,
  PolymatError,
  range,
  requireNoMisspeltOptions,
  timebaseOf,
  type Context,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';
import { realSystem } from './float-model.js';

/** The outputs after a unit step in each input, from rest. */
export interface StepResponse {
  /** Evenly spaced from 0: in seconds, or in samples if the time is discrete with no sample time. */
  readonly times: number[];
  /** `values[output][input][k]` belongs to `times[k]`. Of a complex system it is the real part. */
  readonly values: number[][][];
}

const FEWEST_POINTS = 400;
const MOST_POINTS = 2000;

/**
 * The step response of a proper system with real or complex coefficients, until it has settled or
 * shows its growth. An even grid can miss a fast transient, which `simulate` of `@polymat/loops` shows.
 */
export function stepResponse<T>(
  plant: SystemLike<T>,
  options: TimeOptions = {},
  context: Context = {},
): StepResponse {
  requireNoMisspeltOptions('stepResponse', options, ['time', 'sampleTime']);
  const isRational = !hasTrueDelays(plant);
  const clock: TimeOptions = isRational ? timebaseOf(plant, options) : {};
  const { outputs, inputs } = isRational ? describeSystem(plant) : plant;
  if (inputs === 0) return { times: [0], values: range(outputs).map(() => []) };
  const { t } = simulateSteps(plant, clock, undefined, context);
  const horizon = t[t.length - 1];

  const count = Math.min(Math.max(2 * t.length, FEWEST_POINTS), MOST_POINTS);
  const tick = clock.sampleTime ?? 1;
  const interval =
    clock.time === 'discrete' ? tick * Math.ceil(horizon / tick / MOST_POINTS) : horizon / count;
  const times = range(Math.round(horizon / interval) + 1).map((k) => k * interval);
  return { times, values: simulateSteps(plant, clock, times, context).y };
}

/** `simulate` for the real part of any numeric system. */
export function simulateSteps(
  plant: SystemLike<unknown>,
  { time, sampleTime }: TimeOptions,
  times: readonly number[] | undefined,
  context: Context,
): Simulation<number[][]> {
  const system = realSystem(plant, context);
  if (!system) throw new PolymatError('not-proper', 'An improper system has no step response.');
  return simulate(system, { time, sampleTime, times }, context);
}
