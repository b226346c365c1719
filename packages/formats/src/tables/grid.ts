import {
  Expander,
  ParsedValue,
  parseExpression,
  type Command,
  type Context,
  type Expression,
} from '@polymat/poly-core';
import { isProse, isWord } from '../text/prose.js';
import { mainInputOf } from '../workspace/command-inputs.js';
import {
  delayRule,
  delayWarnings,
  type Reading,
  type ReadRules,
} from '../workspace/read-options.js';
import { dataOf, NUMBER, type Row, type Table } from './rows.js';

/** The rows of a table from the first that holds entries. */
export function rowsOfEntries({ rows }: Table): readonly Row[] {
  const lines = rows.filter((row) => !row.isComment);
  const width = lines.at(-1)?.cells.length ?? 0;
  const first = lines.findIndex((row) => !isTitle(row, width));
  return first < 0 ? [] : lines.slice(first);
}

function isTitle({ cells }: Row, width: number): boolean {
  const [{ text }] = cells;
  const isFull = width > 1 && cells.length === width;
  if (NUMBER.test(text) || (isFull && cells.some((cell) => isEntry(cell.text)))) return false;
  const words = cells.map((cell) => cell.text).filter(Boolean);
  const isLabel =
    cells.length === 1 && width > 1 && /^\p{L}[\p{L}\d_]* *=?$/u.test(text) && !/^[sz]$/.test(text);
  const isOtherWidth = cells.length !== width && isWord(text);
  return (
    isLabel ||
    isOtherWidth ||
    text.includes('=') ||
    isProse(words[0].slice(0, 500)) ||
    words.every(isWord)
  );
}

/** Whether a cell has a number or a formula, and no word. */
function isEntry(text: string): boolean {
  return /\d|^[sz]$/.test(text) && !/\p{L}{2}|[=:]/u.test(text);
}

/** A grid of entries, as the command's main input. */
export function readGrid(
  table: Table,
  rows: readonly Row[],
  command: Command,
  options: ReadRules,
  context: Context,
): Reading {
  const { source } = table;
  const columns = rows[0].cells.length;
  requireNoHeader(table, rows);
  const data = dataOf(table, rows, columns);

  // The cells are parsed in place, so that an error points into the file.
  const pieces: string[] = [];
  let length = 0;
  for (const { text, at } of data.flat()) {
    pieces.push(' '.repeat(Math.max(at - length, 0)), text);
    length = Math.max(at, length) + text.length;
  }
  const cleaned = source.withText(pieces.join(''));
  const expander = new Expander(cleaned, delayRule(options), context);
  const entries = data.map((row) =>
    row.map(({ text, at }): Expression =>
      parseExpression(cleaned, { start: at, end: at + text.length }, context),
    ),
  );
  const matrix = expander.expand({ kind: 'blocks', rows: entries });
  return {
    request: { [mainInputOf(command).name]: new ParsedValue(matrix) },
    warnings: delayWarnings(expander.hasApproximated, options),
  };
}

function requireNoHeader({ source }: Table, [first, ...others]: readonly Row[]): void {
  const isName = (text: string): boolean =>
    /^\p{L}[\p{L}\d_]*$/u.test(text) && !/^[szij]$/.test(text);
  const isNumeric = (row: Row): boolean => row.cells.every((cell) => NUMBER.test(cell.text));
  if (
    others.length === 0 ||
    !first.cells.every((cell) => isName(cell.text)) ||
    !others.every(isNumeric)
  )
    return;
  throw source.errorAt(
    first.cells[0].at,
    'This row could be a header, or parameters. Put # before a header, or write the matrix in brackets.',
  );
}
