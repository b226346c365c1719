import {
  C,
  check,
  checkResponseValues,
  checkWithinBound,
  hasTrueDelays,
  Matrix,
  maximum,
  range,
  sum,
  timebaseOf,
  type Check,
  type Complex,
  type Context,
  type SystemLike,
} from '@polymat/poly-core';
import { boundaryPoint } from '../models/probes.js';
import type { FrequencyResponseResult } from '../response/frequency-response.js';

/** The values are computed anew at about this many frequencies, and at that of the largest gain. */
const SAMPLES = 12;

export function checkFrequencyResponse<T>(
  system: SystemLike<T>,
  result: FrequencyResponseResult,
  context: Context,
): Check[] {
  const { frequencies, singularValues } = result;
  const { time, sampleTime = 1 } = timebaseOf(hasTrueDelays(system) ? system.inner : system);
  const finite = range(frequencies.length).filter((k) => typeof singularValues[k][0] === 'number');
  const top = maximum(finite.map((k) => singularValues[k][0] as number));
  const stride = Math.ceil(finite.length / SAMPLES);
  const highest = finite.find((k) => singularValues[k][0] === top);
  const sampled = finite.filter((k, place) => place % stride === 0 || k === highest);
  const values = sampled.map((k) => ({
    point: boundaryPoint(frequencies[k] * sampleTime, time === 'discrete'),
    value: valueAt(result, k),
    // A phase of many turns has fewer digits left for the last one.
    roundings: maximum(
      result.phase.flat().map((list) => Math.abs(Number(list[k])) / 360),
      1,
    ),
  }));
  const size = result.magnitude.flat().length;
  const mismatch = maximum(
    finite.map((k) => energyMismatch(valueAt(result, k), singularValues[k] as number[])),
    0,
  );
  const isSorted = singularValues.every((list) =>
    list.every((value, k) => k === 0 || Number(value) <= Number(list[k - 1])),
  );
  return [
    checkResponseValues(
      'magnitude and phase, at a sample of the frequencies',
      system,
      values,
      context,
    ),
    checkWithinBound('the singular values have the norm of G', mismatch, { size }, context),
    check('the singular values descend', isSorted),
  ];
}

function valueAt({ magnitude, phase }: FrequencyResponseResult, k: number): Matrix<Complex> {
  return Matrix.build(C, magnitude.length, magnitude[0].length, (i, j) => {
    const [size, angle] = [Number(magnitude[i][j][k]), (Number(phase[i][j][k]) * Math.PI) / 180];
    return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
  });
}

/** Σσ² = ‖G‖², whatever the phases are. */
function energyMismatch(G: Matrix<Complex>, values: readonly number[]): number {
  const unit = values[0] || 1;
  const squares = sum(G.entries.map((z) => (C.abs(z) / unit) ** 2));
  return Math.abs(squares - sum(values.map((value) => (value / unit) ** 2)));
}
