import type { PolymatError, SourceText } from '@polymat/poly-core';
import { dataOf, NUMBER, type Cell, type Table } from './rows.js';

/** A table whose first column is a time or a frequency. */
export interface Response {
  readonly kind: 'impulse' | 'frequency';
  readonly source: SourceText;
  readonly headers: readonly Cell[];
  data(): Cell[][];
}

const TIME = /^(?:[knt]|time)(?![\p{L}\d])/iu;
const FREQUENCY = /^(?:(?:[fwω]|omega)(?![\p{L}\d])|freq)/iu;

/** The response in a table, if the last row before its numbers is the header of one. */
export function findResponse(table: Table): Response | undefined {
  const { rows, source } = table;
  const isData = (k: number): boolean => !rows[k].isComment && NUMBER.test(rows[k].cells[0].text);
  const isHeader = (k: number): boolean => {
    const [first, ...others] = rows[k].cells.map((cell) => cell.text);
    const isLabel = (text: string): boolean =>
      /^\P{Nd}/u.test(text) && !/[=+*^]|^[-sz]$|^-/.test(text);
    return (
      (TIME.test(first) || FREQUENCY.test(first)) &&
      others.length > 0 &&
      [first, ...others].every(isLabel)
    );
  };
  let found = -1;
  for (let k = 0; k < rows.length && (found < 0 || !isData(k)); k++) {
    if (isHeader(k) && (found < 0 || !rows[k].isComment || rows[found].isComment)) found = k;
  }
  const below = rows.slice(found + 1).filter((row) => !row.isComment);
  if (found < 0 || below.length === 0) return undefined;

  // Some instruments put the units in a row of their own.
  const hasUnits = below[0].cells.every((cell) => /^[[(]?[\p{L}°/-]*[\])]?$/u.test(cell.text));
  const lines = hasUnits ? below.slice(1) : below;
  if (lines.length === 0 || !NUMBER.test(lines[0].cells[0].text)) return undefined;
  if (rows[found].isComment && rows[found].cells.length !== lines[0].cells.length) return undefined;
  const headers = rows[found].cells.map(({ text, at }, j) => ({
    at,
    text: hasUnits ? `${text} (${below[0].cells[j]?.text.replace(/[[\]()]/g, '') ?? ''})` : text,
  }));
  const kind = TIME.test(headers[0].text) ? 'impulse' : 'frequency';
  return { kind, source, headers, data: () => dataOf(table, lines, headers.length) };
}

/** The words of a header after its first, among which its unit is. */
export function unitWords({ text }: Cell): string[] {
  return (
    text
      .replace(/(rad) *\/ *s(?:ec)?/i, '$1ps')
      .match(/\p{L}+|°/gu)
      ?.slice(1) ?? []
  );
}

/**
 * For each output and input, the number of its column, which the digits in the headers give:
 * `h21`, or `h12_3` past nine. One column may have any name.
 */
export function arrangeColumns(
  { source, headers }: Response,
  columns: readonly number[],
  what: string,
): number[][] {
  const refuse = (column: number, message: string): PolymatError =>
    source.errorAt(headers[column].at, message, 'bad-input');
  if (columns.length === 0) throw refuse(0, `The table has no column for ${what}.`);
  if (columns.length === 1) return [[columns[0]]];

  const places = new Map<string, number>();
  let [outputs, inputs] = [0, 0];
  for (const column of columns) {
    const { text } = headers[column];
    const digits =
      /(?<!\d)(\d+)[_, ] ?(\d+)(?!\d)/.exec(text) ?? /(?<!\d)(\d)(\d)(?!\d)/.exec(text);
    const [i, j] = [Number(digits?.[1]), Number(digits?.[2])];
    if (!(i > 0 && j > 0))
      throw refuse(
        column,
        'With several entries, each header needs its output and its input, as h21 has.',
      );
    if (places.has(`${i},${j}`))
      throw refuse(column, `This is a second column for ${what} of entry (${i}, ${j}).`);
    places.set(`${i},${j}`, column);
    [outputs, inputs] = [Math.max(outputs, i), Math.max(inputs, j)];
  }
  const arranged: number[][] = [];
  for (let i = 1; i <= outputs; i++) {
    arranged.push([]);
    for (let j = 1; j <= inputs; j++) {
      const column = places.get(`${i},${j}`);
      if (column === undefined)
        throw refuse(0, `The table has no column for ${what} of entry (${i}, ${j}).`);
      arranged[i - 1].push(column);
    }
  }
  return arranged;
}
