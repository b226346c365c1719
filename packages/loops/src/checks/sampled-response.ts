import {
  C as complexes,
  frequencyResponse,
  lazy,
  Matrix,
  maximum,
  solveLinear,
  range,
  toFloats,
  type Check,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { boundaryPoint, continuousPole, jittered } from '../models/probes.js';
import { isDiscrete, withoutTolerance } from '../models/scaling.js';
import { spectralNorm } from '../peaks/modal-peak.js';
import { PEAK_ACCURACY } from '../peaks/peak.js';

/** Responses by the core's own evaluation, at frequencies in the units of a result; `null` is infinity. */
export function responsesAt(
  model: Model<number>,
  frequencies: readonly (number | null)[],
  context: Context,
): (Matrix<Complex> | null)[] {
  const period = model.A.timebase?.sampleTime ?? 1;
  const points = frequencies.map((frequency) =>
    boundaryPoint((frequency ?? 1) * period, isDiscrete(model)),
  );
  const values = frequencyResponse(model, points, context);
  return values.map((G, k) => (frequencies[k] === null ? toFloats(model.D, complexes) : G));
}

/** exp(−s·τ) */
export function lagOf({ re, im }: Complex, delay: number): Complex {
  const size = Math.exp(-re * delay);
  return { re: size * Math.cos(im * delay), im: -size * Math.sin(im * delay) };
}

/** The same for a model whose last channels are joined by delays. That has no value at infinity. */
export function delayedResponsesAt(
  model: Model<number>,
  delays: readonly number[],
  frequencies: readonly (number | null)[],
  context: Context,
): (Matrix<Complex> | null)[] {
  const values = responsesAt(model, frequencies, context);
  if (delays.length === 0) return values;
  const [outputs, inputs] = [model.D.rows - delays.length, model.D.columns - delays.length];
  return values.map((H, k) => {
    const frequency = frequencies[k];
    if (!H || frequency === null) return null;
    const leads = delays.map((delay) => lagOf({ re: 0, im: frequency }, -delay));
    const [top, bottom] = [H.sliceRows(0, outputs), H.sliceRows(outputs)];
    const loop = Matrix.diagonal(complexes, leads).sub(bottom.sliceColumns(inputs));
    const X = solveLinear(loop, bottom.sliceColumns(0, inputs), withoutTolerance(context, 0));
    return X && top.sliceColumns(0, inputs).add(top.sliceColumns(inputs).mul(X));
  });
}

/** The samples at the least damped poles, and as many again on a logarithmic grid. */
const SAMPLES = 24;

/** Ascending frequencies at which a gain with these poles is most likely to pass a wrong peak. */
export function likelyFrequencies(poles: readonly Complex[], model: Model<number>): number[] {
  const discrete = isDiscrete(model);
  const rates = poles
    .map((pole) => continuousPole(pole, discrete))
    .filter(({ re, im }) => im >= 0 && Number.isFinite(re) && (re !== 0 || im !== 0));
  const sizes = rates.map(({ re, im }) => Math.hypot(re, im));
  const low = Math.min(...sizes, 1) / Math.PI;
  const high = discrete ? Math.PI : Math.PI * maximum(sizes, 1);
  const resonances = rates
    .filter(({ im }) => im > 0)
    .sort((a, b) => Math.abs(a.re) - Math.abs(b.re))
    .slice(0, SAMPLES);
  const grid = range(SAMPLES + 1).map((k) => low * (high / low) ** (k / SAMPLES));
  const period = model.A.timebase?.sampleTime ?? 1;
  return [...resonances.map(({ im }) => im), ...grid].map((w) => w / period).sort((a, b) => a - b);
}

/** NaN where there is no response. */
export function largestGain(G: Matrix<Complex> | null | undefined): number {
  return G ? spectralNorm(G) : NaN;
}

/** One random change of the data may show this much less than the worst. */
const NOISE_MARGIN = 1000;

/** A computation on some models, and on demand the same on models that rounding has moved. */
export interface Sampled<Value> {
  readonly value: Value;
  moved(): Value;
}

export function sampled<Value>(
  models: readonly Model<number>[],
  compute: (models: readonly Model<number>[]) => Value,
  context: Context,
): Sampled<Value> {
  const moved = lazy(() => compute(models.map((model) => jittered(model, context))));
  return { value: compute(models), moved };
}

/**
 * A check that no misfit is above the accuracy of a peak. Where rounding moves a misfit by more than
 * that, the check cannot resolve it, and allows for that. One that is NaN has no sample.
 */
export function checkMisfits<Value>(
  name: string,
  { value, moved }: Sampled<Value>,
  misfitsOf: (value: Value) => number[],
): Check {
  const misfits = misfitsOf(value);
  const others = lazy(() => misfitsOf(moved()));
  const isWrong = (misfit: number, k: number): boolean =>
    misfit > PEAK_ACCURACY &&
    misfit > PEAK_ACCURACY + NOISE_MARGIN * Math.abs(misfit - others()[k]);
  const residual = maximum(misfits.filter(Number.isFinite), 0);
  return { name, holds: !misfits.some(isWrong), residual };
}

/** By what share a gain is above a peak. */
export function excessOver(gain: number, peak: number): number {
  return gain === peak ? 0 : (gain - peak) / Math.max(gain, peak);
}
