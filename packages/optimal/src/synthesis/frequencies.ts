import { continuousPole, isDiscrete } from '@polymat/loops';
import {
  eigenvalues,
  frequencyResponse,
  sum,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';

/** Points lie this far beyond the boundary, in radians, so that no resonance or notch sets a scale. */
const OFF_AXIS = 0.1;

/** The point s, or z, near a frequency. In discrete time that is in radians a sample. */
export function pointNear(frequency: number, discrete: boolean): Complex {
  const [re, im] = [frequency * Math.sin(OFF_AXIS), frequency * Math.cos(OFF_AXIS)];
  return discrete
    ? { re: Math.exp(re) * Math.cos(im), im: Math.exp(re) * Math.sin(im) }
    : { re, im };
}

/** The moduli of the entries of the response near each frequency; none at a pole. */
export function gainsNear(
  model: Model<number>,
  frequencies: readonly number[],
  context: Context,
): (number[][] | undefined)[] {
  const points = frequencies.map((frequency) => pointNear(frequency, isDiscrete(model)));
  return frequencyResponse(model, points, context).map((G) =>
    G?.toArray().map((row) => row.map(({ re, im }) => Math.hypot(re, im))),
  );
}

/** The natural frequency of a pole or a zero. */
export function frequencyOf(point: Complex, discrete: boolean): number {
  const { re, im } = continuousPole(point, discrete);
  return Math.hypot(re, im);
}

/** The geometric mean of the frequencies of the poles, but for those that are 0 to rounding. */
export function typicalFrequency(model: Model<number>, context: Context): number {
  const discrete = isDiscrete(model);
  const all = eigenvalues(model.A, context)
    .map((pole) => frequencyOf(pole, discrete))
    .map((frequency) => (discrete ? Math.min(frequency, Math.PI) : frequency));
  const least = Math.sqrt(Number.EPSILON) * Math.max(...all);
  return geometricMean(all.filter((frequency) => frequency > least));
}

/** 1 for no values. */
export function geometricMean(values: readonly number[]): number {
  return Math.exp(sum(values.map(Math.log)) / (values.length || 1));
}
