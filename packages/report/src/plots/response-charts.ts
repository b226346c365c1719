import { maximum, range } from '@polymat/poly-core';
import type { Clock } from '../document/roots.js';
import type { Trace } from '../document/simulation.js';
import type { GainResponse } from '../responses/gains.js';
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

export function traceCharts(
  times: readonly number[],
  traces: readonly Trace[],
  clock: Clock,
  colour: number,
): Chart[] {
  const mark = clock.time === 'discrete' ? 'stairs' : 'line';
  return traces
    .filter(({ signal, input = 0 }) => Math.max(signal, input) < MOST_PORTS)
    .map(({ label, values }) => ({
      title: label[0].toUpperCase() + label.slice(1),
      x: { label: countsSamples(clock) ? 'sample' : 'time (s)', kind: 'linear', isTight: true },
      y: { label: 'response', kind: 'linear', include: [0] },
      size: 'small',
      series: [{ mark, colour, points: outline(times.map((t, k) => [t, values[k]])) }],
    }));
}

/** A chart has fewer columns of pixels than this. */
const COLUMNS = 400;

/** The first, lowest, highest and last point of each column, which draw the same picture as all. */
function outline(points: readonly Point[]): Point[] {
  const [[start], [end]] = [points[0], points[points.length - 1]];
  const columns = range(COLUMNS + 1).map((): Point[] => []);
  for (const point of points)
    columns[Math.floor((COLUMNS * (point[0] - start)) / (end - start)) || 0].push(point);
  return columns.flatMap((column) => {
    const heights = column.map(([, y]) => y);
    const extremes = [maximum(heights), -maximum(heights.map((y) => -y))].map((y) =>
      heights.indexOf(y),
    );
    return column.filter((_, k) => k === 0 || k === column.length - 1 || extremes.includes(k));
  });
}

function countsSamples({ time, sampleTime }: Clock): boolean {
  return time === 'discrete' && sampleTime === undefined;
}
