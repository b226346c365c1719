import Papa from 'papaparse';
import type { SourceText } from '@polymat/poly-core';

export interface Cell {
  readonly text: string;
  /** Its offset in the file. */
  readonly at: number;
}

/** A row with something in it, and without empty cells at its end. */
export interface Row {
  readonly cells: readonly Cell[];
  readonly isComment: boolean;
}

export interface Table {
  readonly source: SourceText;
  readonly delimiter: string;
  readonly rows: readonly Row[];
}

export const NUMBER = /^[-+−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+−]?\d+)?$/;
/** The errors of a spreadsheet, such as `#N/A`, start like comments. */
const COMMENT = /^\s*"?(?:#(?!N\/A|[A-Z/0]+[!?])|%|\/\/)/;
const TRAILING_COMMENT = /\s(?:[#%]|\/\/) *\p{L}.*/u;

/** The cells of a text with commas, tabs or semicolons, or of numbers with spaces between them. */
export function readTable(source: SourceText): Table {
  const { text } = source;
  const delimiter = /^"?sep=([,;\t|])"?\n/i.exec(text)?.[1] ?? findDelimiter(text);
  const rows: Row[] = [];
  // Line by line, so that a stray quote in a title cannot swallow the data.
  for (const { 0: whole, index } of text.matchAll(/^(?!"?sep=."?$).*\S.*$/gim)) {
    const isComment = COMMENT.test(whole);
    const line = isComment
      ? whole.replace(/[#%]+|\/\//, (mark) => ' '.repeat(mark.length))
      : whole.replace(TRAILING_COMMENT, '');
    let column = 0;
    const cells = split(line, delimiter).map((cell): Cell => {
      const content = cell.trim();
      const start = Math.max(line.indexOf(content, column), column);
      column = start + content.length;
      return { text: content, at: index + start };
    });
    while (cells.at(-1)?.text === '') cells.pop();
    if (cells.length > 0) rows.push({ cells, isComment });
  }
  return { source, delimiter, rows: withoutMargin(rows) };
}

function split(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return line.trim().split(/(?<!\s)\s+(?![\s([])/);
  if (!line.includes('"')) return line.split(delimiter);
  const tight = line.replace(/(^|[,;\t|]) +"/g, '$1"');
  return Papa.parse<string[]>(tight, { delimiter, newline: '\n' }).data[0] ?? [];
}

/** The last line of data decides, since titles have commas of their own. */
function findDelimiter(text: string): string {
  const lines = text.slice(-1_000_000).split('\n');
  const isData = (line: string): boolean => /[\p{L}\d]/u.test(line) && !COMMENT.test(line);
  const line = (lines.findLast(isData) ?? '')
    .replace(TRAILING_COMMENT, '')
    .replace(/"[^"]*"/g, 'x')
    .trim();
  const cells = line.split(/\s+/);
  if (line.includes('\t') && !/[,;]\t/.test(line)) return '\t';
  if (cells.length > 1 && cells.every((cell) => NUMBER.test(cell) && !cell.endsWith(',')))
    return ' ';
  return [';', '|'].find((delimiter) => line.includes(delimiter)) ?? ',';
}

/** Drops the empty columns that a spreadsheet leaves to the left of its data. */
function withoutMargin(rows: readonly Row[]): readonly Row[] {
  const indent = ({ cells }: Row): number => cells.findIndex((cell) => cell.text !== '');
  const data = rows.filter((row) => row.cells.length > 1 && !row.isComment);
  const margin = data.reduce((least, row) => Math.min(least, indent(row)), Infinity);
  if (margin === 0 || margin === Infinity) return rows;
  return rows.map((row) => ({ ...row, cells: row.cells.slice(Math.min(margin, indent(row))) }));
}

/**
 * The rows of data, with decimal points. Refuses a row of another length, and a number in which a
 * comma or a point could as well be grouping the thousands.
 */
export function dataOf(
  { source, delimiter }: Table,
  rows: readonly Row[],
  width: number,
): Cell[][] {
  const cells = rows.flatMap((row) => row.cells);
  const withComma = cells.filter((cell) => /\d,\d/.test(cell.text));
  const couldBeGrouped = (cell: Cell): boolean => /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell.text);
  if (withComma.length > 0) {
    const withPoint = cells.filter((cell) => /\d\.\d/.test(cell.text));
    const isCommaSure =
      withPoint.length === 0 && (delimiter === ';' || !withComma.every(couldBeGrouped));
    const doubtful =
      withPoint.find(couldBeGrouped) ?? (isCommaSure ? undefined : withComma.find(couldBeGrouped));
    if (doubtful) {
      const readings = `${doubtful.text.replace(',', '.')} or ${doubtful.text.replace(/[.,]/, '')}`;
      const message = `${doubtful.text} could be ${readings}. Save the numbers without separators of thousands.`;
      throw source.errorAt(doubtful.at, message);
    }
  }
  return rows.map((row) => {
    const gap = row.cells.find((cell) => /^(?:#?n\/a|#.*|null|none)?$/i.test(cell.text));
    if (gap)
      throw source.errorAt(
        gap.at,
        'This cell has no value. Write 0 if that is meant.',
        'bad-input',
      );
    if (row.cells.length !== width) {
      const message = `Ragged table: this row has ${row.cells.length} entries, not ${width}.`;
      throw source.errorAt(row.cells[0].at, message, 'bad-input');
    }
    return row.cells.map(({ text, at }) => ({
      at,
      text: text.replace(/(?<=^|[\d-]),(?=\d)/g, '.'),
    }));
  });
}

/** The decimal in a cell, as JavaScript writes one. */
export function decimalIn({ text, at }: Cell, source: SourceText): string {
  const decimal = text.replaceAll('−', '-');
  if (NUMBER.test(text) && Number.isFinite(Number(decimal))) return decimal;
  const code = NUMBER.test(text) || /^[-+]?(?:nan|inf)/i.test(text) ? 'bad-input' : 'parse';
  throw source.errorAt(
    at,
    `A finite number is needed, not ${JSON.stringify(text.slice(0, 40))}.`,
    code,
  );
}
