import { range, sum } from '@polymat/poly-core';
import { geometricMean } from '../synthesis/frequencies.js';

/** Factors for the outputs and the inputs of a plant. */
export interface ChannelScales {
  readonly outputs: number[];
  readonly inputs: number[];
}

/** Weights need a digit or two, which this many sweeps give. */
const SWEEPS = 20;

/**
 * Factors that give all rows of the gains one length, and all columns one length, with singular values
 * whose mean square is about 1 (Sinkhorn 1964). They start from a fit of the logarithms, so the scaled
 * gains do not depend on the units of the signals.
 */
export function channelScales(gains: readonly (readonly number[])[]): ChannelScales {
  const [p, m] = [gains.length, gains[0].length];
  const rootMeanSquare = (line: number[]): number =>
    Math.sqrt((sum(line.map((gain) => gain ** 2)) * Math.max(p, m)) / line.length) || 1;
  const logarithmic = (line: number[]): number => geometricMean(line.filter((gain) => gain > 0));
  let outputs = range(p).map(() => 1);
  let inputs = range(m).map(() => 1);
  for (const sizeOf of [logarithmic, rootMeanSquare]) {
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      outputs = gains.map((row) => 1 / sizeOf(row.map((gain, j) => gain * inputs[j])));
      inputs = range(m).map((j) => 1 / sizeOf(gains.map((row, i) => row[j] * outputs[i])));
    }
  }
  const common = geometricMean(outputs);
  return {
    outputs: outputs.map((factor) => factor / common),
    inputs: inputs.map((factor) => factor * common),
  };
}
