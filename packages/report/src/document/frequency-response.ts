import type { FrequencyResponseResult } from '@polymat/loops';
import { Matrix, maximum, R, range, type Settings } from '@polymat/poly-core';
import type { Document, Entry, Verdict } from './document.js';
import { printBriefly } from './printing.js';

export function isFrequencyResponse(result: object): result is FrequencyResponseResult {
  return ['frequencies', 'singularValues', 'magnitude', 'phase'].every((name) => name in result);
}

/** Where the gain is largest and where it crosses 1, and then a table for each entry. */
export function describeFrequencyResponse(
  result: FrequencyResponseResult,
  { time, sampleTime }: Settings,
): Pick<Document, 'verdicts' | 'entries'> {
  const { frequencies, singularValues, magnitude, phase } = result;
  const unit = time === 'discrete' && sampleTime === undefined ? 'rad/sample' : 'rad/s';
  const finite = range(frequencies.length).filter((k) => typeof singularValues[k][0] === 'number');
  const table = (label: string, rowAt: (k: number) => readonly (number | null)[]): Entry => {
    const rows = finite.map((k) => [frequencies[k], ...rowAt(k)] as number[]);
    return { label, content: { kind: 'matrix', value: Matrix.from(R, rows) } };
  };
  const isScalar = magnitude.flat().length === 1;
  const entries = magnitude.flatMap((row, i) =>
    row.map((gains, j) => {
      const entry = isScalar ? '' : `input ${j + 1} to output ${i + 1}: `;
      return table(`${entry}frequency, magnitude, degrees`, (k) => [gains[k], phase[i][j][k]]);
    }),
  );
  const gains = isScalar ? [] : [table('frequency, singular values', (k) => singularValues[k])];
  const isShort = finite.length <= SHORT_TABLE;
  const lines = [...factsOf(result, finite, unit), ...(isShort ? [] : [CSV_HINT])];
  return {
    verdicts: lines.map((text): Verdict => ({ text, tone: 'neutral' })),
    entries: finite.length === 0 ? [] : [...gains, ...entries],
  };
}

/** A table of more rows than this is one for another program. */
const SHORT_TABLE = 20;
const CSV_HINT = '--output FILE.csv writes all values';

/** More crossings than this are counted, and the last one is named. */
const MOST_CROSSINGS = 3;

function factsOf(
  { frequencies, singularValues }: FrequencyResponseResult,
  finite: readonly number[],
  unit: string,
): string[] {
  const points = finite
    .map((k) => ({ frequency: frequencies[k], gain: singularValues[k][0] as number }))
    .sort((a, b) => a.frequency - b.frequency);
  const poles = frequencies.filter((_, k) => singularValues[k][0] === null);
  const atPoles =
    poles.length === 0 ? [] : [`a pole at ${poles.map(printBriefly).join(', ')} ${unit}`];
  if (points.length === 0) return atPoles;

  const [first, last] = [points[0], points[points.length - 1]];
  const top = maximum(points.map(({ gain }) => gain));
  const peak = points.find(({ gain }) => gain === top) ?? first;
  const decibels = top > 0 ? ` (${printBriefly(20 * Math.log10(top))} dB)` : '';
  const span = `${points.length} frequencies from ${printBriefly(first.frequency)} to ${printBriefly(last.frequency)}`;
  const among = points.length > 1 ? `, among ${span} ${unit}` : '';
  const largest = `largest gain ${printBriefly(top)}${decibels} at ${printBriefly(peak.frequency)} ${unit}${among}`;
  return [largest, ...(points.length > SHORT_TABLE ? crossingsOf(points, unit) : []), ...atPoles];
}

/** By interpolation on the straight lines of a Bode plot. */
function crossingsOf(
  points: readonly { frequency: number; gain: number }[],
  unit: string,
): string[] {
  const crossings = points.slice(1).flatMap((right, k) => {
    const left = points[k];
    if (left.gain > 1 === right.gain > 1 || left.frequency === 0) return [];
    const share = Math.log(left.gain) / Math.log(left.gain / right.gain) || 0;
    return [printBriefly(left.frequency * (right.frequency / left.frequency) ** share)];
  });
  if (crossings.length === 0) return [];
  const where =
    crossings.length > MOST_CROSSINGS
      ? `${crossings.length} times, last near ${crossings.at(-1)}`
      : `near ${crossings.join(', ')}`;
  return [`the gain crosses 1 ${where} ${unit}`];
}
