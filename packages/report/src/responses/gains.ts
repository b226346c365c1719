import {
  ascending,
  eigenvalues,
  frequencyResponse,
  maximum,
  requireNoMisspeltOptions,
  singularValues,
  tabulate,
  takeSystem,
  type Complex,
  type Context,
  type SystemLike,
  type Time,
  type TimeOptions,
} from '@polymat/poly-core';
import { floatModel } from './float-model.js';
import { continuousPoints, modulus } from './time-scales.js';

/** The singular values of a frequency response. */
export interface GainResponse {
  /** Ascending: in rad/s, or in radians a sample if the time is discrete with no sample time. */
  readonly frequencies: number[];
  /** `values[k]` lists the singular values at `frequencies[k]`, the largest first. */
  readonly values: number[][];
}

const POINTS = 300;
/** Where a resonance is sampled: at its frequency plus these multiples of its decay rate. */
const ACROSS_A_PEAK = [-3, -1, -0.4, 0, 0.4, 1, 3];

/** The singular values of a system with real or complex coefficients, a decade past its poles. */
export function gainResponse<T>(
  plant: SystemLike<T>,
  options: TimeOptions = {},
  context: Context = {},
): GainResponse {
  requireNoMisspeltOptions('gainResponse', options, ['time', 'sampleTime']);
  const { system, time, sampleTime } = takeSystem(plant, options);
  const model = floatModel(system, context);
  const poles = model ? continuousPoints(eigenvalues(model.A, context), time) : [];
  const grid = chooseGrid(poles, time);
  const points = grid.map((w) =>
    time === 'discrete' ? { re: Math.cos(w), im: Math.sin(w) } : { re: 0, im: w },
  );
  const samples = frequencyResponse<unknown>(model ?? system, points, context).flatMap((G, k) =>
    G ? [{ frequency: grid[k] / (sampleTime ?? 1), sigmas: singularValues(G) }] : [],
  );
  return {
    frequencies: samples.map(({ frequency }) => frequency),
    values: samples.map(({ sigmas }) => sigmas),
  };
}

function chooseGrid(poles: readonly Complex[], time: Time): number[] {
  const decades = poles.length > 0 ? poles.map((pole) => Math.log10(modulus(pole))) : [-1, 1];
  const highest = time === 'discrete' ? Math.PI : 10 ** Math.ceil(maximum(decades) + 0.7);
  const lowest = Math.min(10 ** -Math.ceil(maximum(decades.map((d) => -d)) + 0.7), highest / 100);
  const even = tabulate(POINTS, (k) => lowest * (highest / lowest) ** (k / POINTS));
  const peaks = poles
    .filter(({ re, im }) => Math.abs(re) < 0.1 * im && Math.abs(re) > 1e-6 * im)
    .flatMap(({ re, im }) => ACROSS_A_PEAK.map((offset) => im + offset * re));
  return ascending([...even, highest, ...peaks.filter((w) => w > lowest && w < highest)]);
}
