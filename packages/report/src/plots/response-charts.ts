import { maximum, range } from '@polymat/poly-core';
import type { Clock } from '../document/roots.js';
import type { GainResponse } from '../responses/gains.js';
import type { StepResponse } from '../responses/step.js';
import type { Chart, Point, Series } from './chart.js';

/** A grid of charts has at most this many rows and columns. */
export const MOST_PORTS = 4;
/** A singular value this far below the largest at its frequency is rounding noise. */
const NOISE = 1e-13;

export function decibels(gain: number): number {
  return 20 * Math.log10(gain);
}

/** The entries of a matrix that get a chart, row after row, each with its title. */
export function chartedEntries(outputs: number, inputs: number): [number, number, string][] {
  const shown = (count: number): number[] => range(Math.min(count, MOST_PORTS));
  return shown(outputs).flatMap((i) =>
    shown(inputs).map((j): [number, number, string] => [i, j, `Input ${j + 1} to output ${i + 1}`]),
  );
}

export function gainChart(
  title: string,
  { frequencies, values }: GainResponse,
  clock: Clock,
): Chart {
  const series = range(
    maximum(
      values.map((sigmas) => sigmas.length),
      0,
    ),
  ).map((k): Series => ({
    mark: 'line',
    colour: k,
    name: k < MOST_PORTS ? `σ${'₁₂₃₄'[k]}` : undefined,
    points: values.flatMap((sigmas, at): Point[] =>
      sigmas[k] > NOISE * sigmas[0] ? [[frequencies[at], decibels(sigmas[k])]] : [],
    ),
  }));
  return {
    title,
    x: { label: `frequency (${countsSamples(clock) ? 'rad/sample' : 'rad/s'})`, kind: 'log' },
    y: { label: 'gain (dB)', kind: 'linear' },
    size: 'wide',
    series,
  };
}

export function stepCharts({ times, values }: StepResponse, clock: Clock, colour = 0): Chart[] {
  const mark = clock.time === 'discrete' ? 'stairs' : 'line';
  return chartedEntries(values.length, values[0]?.length ?? 0).map(([i, j, title]) => ({
    title,
    x: { label: countsSamples(clock) ? 'sample' : 'time (s)', kind: 'linear', isTight: true },
    y: { label: 'response', kind: 'linear', include: [0] },
    size: 'small',
    series: [{ mark, colour, points: times.map((t, k) => [t, values[i][j][k]]) }],
  }));
}

function countsSamples({ time, sampleTime }: Clock): boolean {
  return time === 'discrete' && sampleTime === undefined;
}
