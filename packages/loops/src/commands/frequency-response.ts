import { defineCommand, input, range, type Settings, type TableColumn } from '@polymat/poly-core';
import { checkFrequencyResponse } from '../checks/frequency-response.js';
import { frequencyResponse, type FrequencyResponseResult } from '../response/frequency-response.js';

export const frequencyResponseCommand = defineCommand({
  name: 'frequency-response',
  summary: 'Magnitude, phase and singular values over frequency, with true delays',
  inputs: {
    system: input.systemWithDelays(),
    frequencies: input.optional(
      input.numbers('in rad/s; by default they span the poles and zeros, and meet each resonance'),
    ),
  },
  example: { G: 'exp(-0.5*s)/(s^2 + 0.1*s + 1)', frequencies: [0.1, 1, 10] },
  run: ({ system, frequencies }, { context }) =>
    frequencyResponse(system, { frequencies }, context),
  verify: ({ system }, result, { context }) => checkFrequencyResponse(system, result, context),
  table: columnsOf,
});

/** The headings are those that the reader of tables takes. */
function columnsOf(
  { frequencies, magnitude, phase, singularValues }: FrequencyResponseResult,
  { time, sampleTime }: Settings,
): TableColumn[] {
  const unit = time === 'discrete' && sampleTime === undefined ? 'rad/sample' : 'rad/s';
  const entries = magnitude.flatMap((row, i) =>
    row.flatMap((values, j) => {
      const place = [i + 1, j + 1].join(Math.max(magnitude.length, row.length) > 9 ? '_' : '');
      return [
        { heading: `mag${place} [linear]`, values },
        { heading: `phase${place} [deg]`, values: phase[i][j] },
      ];
    }),
  );
  const gains = range(magnitude.flat().length > 1 ? singularValues[0].length : 0).map((k) => ({
    heading: `sigma${k + 1}`,
    values: singularValues.map((list) => list[k]),
  }));
  return [{ heading: `omega [${unit}]`, values: frequencies }, ...entries, ...gains];
}
