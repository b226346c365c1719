import {
  evaluateConstant,
  input,
  Q,
  rationalToNumber,
  tabulate,
  type InputType,
} from '@polymat/poly-core';
import { refuseInput, type Station } from '../plant/stations.js';

export const stationsInput = input.optional(
  input.json(
    'the local controllers, such as [{"inputs": [1, 2], "outputs": [3]}]; by default station k has input k and output k',
    readStations,
  ),
);

/** Its entries are marks and no values of the field, so they are read over `Q`. */
export const patternInput: InputType<number[][] | undefined> = input.optional(
  input.custom(
    'matrix',
    'in place of stations: a row for each input, with a 1 for each output that it may use',
    (source, scanner) => {
      const { rows, columns, entries } = scanner.grid(source, 'point');
      return (scope) => {
        const marks = entries.map((entry) => evaluateConstant(entry, { ...scope, field: Q }));
        return tabulate(rows, (i) =>
          marks.slice(i * columns, (i + 1) * columns).map(rationalToNumber),
        );
      };
    },
  ),
);

export const measuredInput = input.optional(
  input.json(
    'for each station, the disturbances that it measures, such as [[1], [1, 2]]; all by default',
    (data) => listOf(data, 'a list for each station, such as [[1], []]').map(readPositions),
  ),
);

function readStations(data: unknown): Station[] {
  const form = 'a list such as [{"inputs": [1], "outputs": [1, 2]}]';
  return listOf(data, form).map((item) => {
    const names = typeof item === 'object' && item !== null ? Object.keys(item).sort() : [];
    if (String(names) !== 'inputs,outputs') {
      refuseInput(`Each station must have just "inputs" and "outputs", in ${form}.`);
    }
    const { inputs, outputs } = item as Record<string, unknown>;
    return { inputs: readPositions(inputs), outputs: readPositions(outputs) };
  });
}

function listOf(data: unknown, form: string): unknown[] {
  return Array.isArray(data) ? data : refuseInput(`It must be ${form}.`);
}

/** A lone position stands for its list, as MATLAB's `jsonencode` writes one. */
function readPositions(data: unknown): number[] {
  return (Array.isArray(data) ? data : [data]).map((item) =>
    Number.isInteger(item) ? item : refuseInput(`${JSON.stringify(item)} is not a position.`),
  );
}
