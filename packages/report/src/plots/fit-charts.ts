import {
  C as complexes,
  ascending,
  C,
  frequencyResponse,
  markovParameters,
  tabulate,
  toComplex,
  toFloats,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import type { Chart, Point, Series } from './chart.js';
import { chartedEntries, decibels } from './response-charts.js';

const CURVE_POINTS = 300;

/** For each entry, the real parts of a model's Markov parameters over the given ones. */
export function markovCharts<T>(
  model: Model<T>,
  data: readonly Matrix<T>[],
  context: Context,
): Chart[] {
  const floats = { A: toFloats(model.A, C), B: toFloats(model.B, C), C: toFloats(model.C, C) };
  const fitted = markovParameters(floats, data.length, context);
  return chartedEntries(model.D.rows, model.D.columns).map(([i, j, title]) => ({
    title,
    x: { label: 'sample', kind: 'linear' },
    y: { label: 'impulse response', kind: 'linear', include: [0] },
    size: 'small',
    series: modelOverData(
      fitted.map((G, k) => [k + 1, G.get(i, j).re]),
      data.map((G, k) => [k + 1, toComplex(G.field, G.get(i, j)).re]),
    ),
  }));
}

/** For each entry, a model's gain over the samples: by frequency, if they lie on the imaginary axis. */
export function sampleCharts<T>(
  model: Model<T>,
  points: readonly T[],
  data: readonly Matrix<T>[],
  context: Context,
): Chart[] {
  const given = points.map((point) => toComplex(model.A.field, point));
  const isResponse = given.every(({ re }) => re === 0) && given.some(({ im }) => im !== 0);
  const places = given.map(({ im }, k) => (isResponse ? Math.abs(im) : k + 1));
  const curve = isResponse ? refine(places.filter((w) => w > 0)) : places;
  const fitted = frequencyResponse(
    model,
    isResponse ? curve.map((im) => ({ re: 0, im })) : given,
    context,
  );
  return chartedEntries(model.D.rows, model.D.columns).map(([i, j, title]) => ({
    title,
    x: isResponse
      ? { label: 'frequency (rad/s)', kind: 'log' }
      : { label: 'sample', kind: 'linear' },
    y: { label: 'gain (dB)', kind: 'linear' },
    size: 'small',
    series: modelOverData(
      fitted.flatMap((G, k): Point[] =>
        G ? [[curve[k], decibels(complexes.abs(G.get(i, j)))]] : [],
      ),
      data.map((G, k) => [places[k], decibels(complexes.abs(toComplex(G.field, G.get(i, j))))]),
    ),
  }));
}

function refine(frequencies: readonly number[]): number[] {
  const sorted = ascending(frequencies);
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  const even = tabulate(CURVE_POINTS, (k) => lowest * (highest / lowest) ** (k / CURVE_POINTS));
  return ascending([...sorted, ...even]);
}

function modelOverData(model: readonly Point[], data: readonly Point[]): Series[] {
  return [
    { mark: 'dot', name: 'data', colour: 1, points: data },
    { mark: 'line', name: 'model', colour: 0, points: model },
  ];
}
