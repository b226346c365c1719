import { C, frequencyResponse, maximum, range, tabulate, type Complex } from '@polymat/poly-core';
import type { Problem } from './problem.js';

/** |Gⱼᵢ| is about outputs[j] · inputs[i] at the frequencies `sizes`. */
export interface GainUnits {
  readonly sizes: readonly number[];
  readonly inputs: number[];
  readonly outputs: number[];
}

/** In radians. The points lie off the axes, where real plants have their poles. */
const ANGLES = { continuous: 1.3, discrete: 0.7 };

/**
 * Units in which a gain of 1 matters but does not dominate, so that random gains make sense. They
 * hold at the frequencies of the given poles.
 */
export function gainUnits(
  { floats, goal, context }: Problem,
  poles: readonly Complex[] = goal.poles,
): GainUnits {
  const angle = ANGLES[goal.time];
  const moduli = poles.map(C.abs).filter((size) => size > 0);
  const sizes = goal.time === 'discrete' || moduli.length === 0 ? [1] : moduli;
  const points = sizes.map((size): Complex => {
    return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
  });
  const responses = frequencyResponse(floats, points, context).filter((G) => G !== null);
  const { rows, columns } = floats.D;
  const typical = (j: number, i: number): number =>
    responses.reduce((mean, G) => mean * C.abs(G.get(j, i)) ** (1 / responses.length), 1);
  const gains = tabulate(rows, (j) => tabulate(columns, (i) => typical(j, i)));

  const outputs = gains.map((row) => maximum(row, 0) || 1);
  const relative = (i: number): number[] => gains.map((row, j) => row[i] / outputs[j]);
  return { sizes, inputs: range(columns).map((i) => maximum(relative(i), 0) || 1), outputs };
}
