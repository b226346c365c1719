import { PolymatError, range, sameNumbers, type Model } from '@polymat/poly-core';

/** A local controller: the inputs that it drives and the outputs that it sees, counted from 1. */
export interface Station {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** Which gains are free. With neither name, station k of a square plant has input k and output k. */
export interface ControlStructure {
  readonly stations?: readonly Station[];
  /** A row for each input, with a 1 for each output that it may use, and 0 elsewhere. */
  readonly pattern?: readonly (readonly number[])[];
}

/** The names of the options in a `ControlStructure`. */
export const STRUCTURE_OPTIONS = ['stations', 'pattern'];

/** The inputs and outputs of a station as the algorithms hold them, counted from 0. */
export type Ports = Station;

interface Size {
  readonly inputs: number;
  readonly outputs: number;
}

export function refuseInput(message: string): never {
  throw new PolymatError('bad-input', message);
}

/** The stations of a structure. Each row of a pattern is one, so they may share outputs. */
export function stationsOf({ stations, pattern }: ControlStructure, size: Size): Ports[] {
  if (stations && pattern) refuseInput('Give stations or pattern, but not both.');
  if (stations) return listedStations(stations, size);
  if (pattern) return patternRows(pattern, size);
  if (size.inputs !== size.outputs) {
    refuseInput(
      `The plant is ${size.outputs} × ${size.inputs}, so it has no diagonal pairing. Give ` +
        `stations, such as [{"inputs": [1], "outputs": [1]}].`,
    );
  }
  return range(size.inputs).map((k) => ({ inputs: [k], outputs: [k] }));
}

/** The diagonal blocks of a controller: equal nonzero rows of a pattern form one. */
export function blocksOf(structure: ControlStructure, size: Size): Ports[] {
  const stations = stationsOf(structure, size);
  if (!structure.pattern) return stations;
  const blocks: Ports[] = [];
  for (const row of stations.filter(({ outputs }) => outputs.length > 0)) {
    const k = blocks.findIndex(({ outputs }) => outputs.some((j) => row.outputs.includes(j)));
    if (k < 0) blocks.push(row);
    else if (sameNumbers(blocks[k].outputs, row.outputs)) {
      blocks[k] = { ...row, inputs: [...blocks[k].inputs, ...row.inputs] };
    } else {
      refuseInput(
        `Rows ${blocks[k].inputs[0] + 1} and ${row.inputs[0] + 1} of pattern share an output but ` +
          'differ. A design needs rows that are equal or disjoint.',
      );
    }
  }
  return blocks;
}

/** Whether one station has all inputs and outputs, so that only hidden modes are fixed. */
export function isCentralized(stations: readonly Ports[], { D }: Model<unknown>): boolean {
  return stations.some(
    ({ inputs, outputs }) => inputs.length === D.columns && outputs.length === D.rows,
  );
}

/** The stations as one. */
export function joined(stations: readonly Ports[]): Ports {
  return {
    inputs: stations.flatMap(({ inputs }) => inputs),
    outputs: [...new Set(stations.flatMap(({ outputs }) => outputs))],
  };
}

function listedStations(stations: readonly Station[], size: Size): Ports[] {
  if (stations.length === 0) refuseInput('stations is empty. List at least one station.');
  for (const side of ['inputs', 'outputs'] as const) {
    const noun = side.slice(0, -1);
    const seen = new Set<number>();
    stations.forEach((station, k) => {
      if (station[side].length === 0) refuseInput(`Station ${k + 1} has no ${side}.`);
      for (const position of station[side]) {
        if (!Number.isInteger(position) || position < 1 || position > size[side]) {
          refuseInput(
            `Station ${k + 1} names ${noun} ${position}, but the ${side} of the plant count ` +
              `from 1 to ${size[side]}.`,
          );
        }
        if (seen.has(position)) refuseInput(`The ${noun} ${position} occurs twice in stations.`);
        seen.add(position);
      }
    });
  }
  return stations.map(({ inputs, outputs }) => ({
    inputs: inputs.map((i) => i - 1),
    outputs: outputs.map((j) => j - 1),
  }));
}

function patternRows(pattern: readonly (readonly number[])[], size: Size): Ports[] {
  if (pattern.length !== size.inputs || pattern.some((row) => row.length !== size.outputs)) {
    refuseInput(
      `pattern must be ${size.inputs} × ${size.outputs}: a row for each input and a column for ` +
        'each output.',
    );
  }
  if (pattern.flat().some((entry) => entry !== 0 && entry !== 1)) {
    refuseInput('Each entry of pattern must be 0 or 1.');
  }
  return pattern.map((row, i) => ({
    inputs: [i],
    outputs: range(size.outputs).filter((j) => row[j] === 1),
  }));
}
