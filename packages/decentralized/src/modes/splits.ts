import { combinations, PolymatError, range } from '@polymat/poly-core';
import { joined, type Ports } from '../plant/stations.js';
import type { Split } from './result.js';

const MOST_STATIONS = 12;
const MOST_MINORS = 10_000;

/** The split of `count` stations with this input side. */
export function splitWith(inputSide: number[], count: number): Split {
  return { inputSide, outputSide: range(1, count + 1).filter((k) => !inputSide.includes(k)) };
}

/** The splits of the uncontrollable modes and of the unobservable ones. */
export function hiddenSplits(count: number): [Split, Split] {
  return [splitWith(range(1, count + 1), count), splitWith([], count)];
}

/** All 2^count splits, those of the hidden modes first. */
export function allSplits(count: number): Split[] {
  if (count > MOST_STATIONS) {
    throw new PolymatError(
      'limit',
      `The method rank takes at most ${MOST_STATIONS} stations, not ${count}. Use auto.`,
    );
  }
  const mixed = range(1, Math.max(count, 1)).flatMap((size) => [...combinations(count, size)]);
  const numbered = mixed.map((side) => side.map((k) => k + 1));
  return [...hiddenSplits(count), ...numbered.map((side) => splitWith(side, count))];
}

/** The inputs of the input side and the outputs of the output side. */
export function portsOf({ inputSide, outputSide }: Split, stations: readonly Ports[]): Ports {
  return {
    inputs: joined(inputSide.map((k) => stations[k - 1])).inputs,
    outputs: joined(outputSide.map((k) => stations[k - 1])).outputs,
  };
}

/** The stations that a partial split has put on neither side. */
export function undecided({ inputSide, outputSide }: Split, stations: readonly Ports[]): Ports[] {
  return stations.filter((_, k) => !inputSide.includes(k + 1) && !outputSide.includes(k + 1));
}

/**
 * The minors of Al-Hamadi's theorem 3.2. In each, the rows of Dr at `inputs` give way to the rows
 * of Nr at `outputs`, and each station trades as many of the one as of the other.
 */
export function stationMinors(stations: readonly Ports[]): Ports[] {
  let minors: Ports[] = [{ inputs: [], outputs: [] }];
  for (const { inputs, outputs } of stations) {
    const extended: Ports[] = [];
    for (const rows of combinations(inputs.length + outputs.length, inputs.length)) {
      const dropped = inputs.filter((_, k) => !rows.includes(k));
      const taken = outputs.filter((_, k) => rows.includes(inputs.length + k));
      for (const minor of minors) {
        extended.push({
          inputs: [...minor.inputs, ...dropped],
          outputs: [...minor.outputs, ...taken],
        });
      }
      if (extended.length > MOST_MINORS) {
        const message = `The method minors takes at most ${MOST_MINORS} minors, and these stations have more. Use auto.`;
        throw new PolymatError('limit', message);
      }
    }
    minors = extended;
  }
  return minors;
}

/** A split in a message. */
export function describeSplit({ inputSide, outputSide }: Split): string {
  const list = (side: number[]): string =>
    `station${side.length === 1 ? '' : 's'} ${side.join(', ')}`;
  const reasons = [
    ...(inputSide.length > 0 ? [`not controllable from ${list(inputSide)}`] : []),
    ...(outputSide.length > 0 ? [`not observable at ${list(outputSide)}`] : []),
  ];
  return reasons.join(' and ') || 'out of reach';
}
