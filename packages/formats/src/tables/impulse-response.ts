import { range, type Request } from '@polymat/poly-core';
import { arrangeColumns, unitWords, type Response } from './headers.js';
import { decimalIn, type Cell } from './rows.js';

const SECONDS = [
  [/^(?:s|secs?|seconds?)$/i, 1],
  [/^(?:ms|msec|milliseconds?)$/i, 1e-3],
  [/^(?:[uµμ]s|microseconds?)$/i, 1e-6],
  [/^ns$/i, 1e-9],
  [/^(?:mins?|minutes?)$/i, 60],
  [/^(?:h|hrs?|hours?)$/i, 3600],
] as const;

const COMPLEX = /^[-+\d.eE ]*\d\*?[ij]$/;

/** The Markov parameters in a table. The sample at 0 is `D`. */
export function readImpulseResponse(response: Response): Request {
  const { source, headers } = response;
  const data = response.data();
  const arranged = arrangeColumns(response, range(1, headers.length), 'the response');
  const { step, startsAtZero } = readTimes(
    response,
    data.map((row) => row[0]),
  );
  let isComplex = false;
  const valueOf = (cell: Cell): string => {
    if (/^-?\d+\/\d+$/.test(cell.text)) return cell.text;
    if (!COMPLEX.test(cell.text)) return decimalIn(cell, source);
    isComplex = true;
    return cell.text;
  };
  const samples = data.map((row) => arranged.map((columns) => columns.map((j) => valueOf(row[j]))));
  const seconds = secondsPerUnit(headers[0]);
  return {
    markov: samples.slice(startsAtZero ? 1 : 0),
    ...(startsAtZero && { D: samples[0] }),
    field: isComplex ? 'C' : 'R',
    time: 'discrete',
    ...(seconds !== undefined && { sampleTime: Number((step * seconds).toPrecision(12)) }),
  };
}

/** Nothing for a column that counts the samples, or has a unit that is not known. */
function secondsPerUnit(header: Cell): number | undefined {
  if (!/^t/i.test(header.text)) return undefined;
  const unit = unitWords(header).at(-1);
  return unit === undefined ? 1 : SECONDS.find(([name]) => name.test(unit))?.[1];
}

function readTimes(
  { source }: Response,
  cells: readonly Cell[],
): { step: number; startsAtZero: boolean } {
  const times = cells.map((cell) => Number(decimalIn(cell, source)));
  const last = times.length - 1;
  const step = last === 0 ? times[0] : (times[last] - times[0]) / last;
  // Times such as 0.333 and 0.667 are even, as far as their digits can show.
  const places = cells.reduce(
    (most, { text }) => Math.max(most, /\.(\d*)$/.exec(text)?.[1].length ?? 0),
    0,
  );
  const resolution = Math.max(
    10 ** -places,
    1e-5 * Math.abs(times[last]) * Number(/e/i.test(cells[last].text)),
  );
  const slack = Math.max(resolution <= 0.05 * step ? resolution : 0, 1e-6 * step);
  const isOdd = (time: number, k: number): boolean => Math.abs(time - times[0] - k * step) > slack;
  if (!(step > 0) || times.some(isOdd)) {
    const odd = times.findIndex(
      (time, k) => k > 1 && Math.abs(time - times[k - 1] - times[1] + times[0]) > 2 * slack,
    );
    const message = 'The samples must follow each other in even steps, but here they do not.';
    throw source.errorAt(cells[odd < 0 ? last : odd].at, message, 'bad-input');
  }
  const startsAtZero = Math.abs(times[0]) <= slack;
  if (!startsAtZero && Math.abs(times[0] - step) > 2 * slack) {
    const message = `The response must start at 0 or one step later, not at ${cells[0].text}.`;
    throw source.errorAt(cells[0].at, message, 'bad-input');
  }
  return { step, startsAtZero };
}
