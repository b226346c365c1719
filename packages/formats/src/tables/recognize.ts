import type { SourceText } from '@polymat/poly-core';
import type { Code } from '../text/comments.js';
import { hasEnding, type ReadOptions } from '../workspace/read-options.js';
import { rowsOfEntries } from './grid.js';
import { findResponse, type Response } from './headers.js';
import { readTable, type Row, type Table } from './rows.js';

/** A line that no table has: it assigns, or opens a matrix. */
const SCRIPT_LINE = /^[ \t]*(?:[[{]|[\p{L}_][\p{L}\d_.]*(?:[([][^\n=]{0,40}[)\]])?[ \t]*:?=)/mu;
const NUMBERS_ONLY = /^[-+−\d.,;|"\seE]+$/;
/** A command after the first line, such as `bode(G)` or `hold on`. */
const COMMAND_LINE = /\n[ \t]*[\p{L}_][\p{L}\d_.]{2,}[ (]/u;

/** The response or the grid of entries in a text, or nothing if the text is a script. */
export function recognizeTable(
  source: SourceText,
  { outline }: Code,
  options: ReadOptions,
): Response | { table: Table; rows: readonly Row[] } | undefined {
  // The title of a table may look like a line of a script, but its last line does not.
  const hasScriptLine = SCRIPT_LINE.test(outline) && !/^"?sep=."?\n/i.test(source.text);
  const lastLine = outline.trimEnd().slice(-10_000).split('\n').at(-1) ?? '';
  if (hasScriptLine && (!NUMBERS_ONLY.test(lastLine) || /=[ \t]*[[{]/.test(outline)))
    return undefined;

  const table = readTable(source);
  const response = findResponse(table);
  if (response) return response;

  const rows = rowsOfEntries(table);
  const isCutFromCode = (row: Row): boolean =>
    row.cells.some(
      ({ text }) => /[=[{]/.test(text) || text.lastIndexOf('(') > text.lastIndexOf(')'),
    );
  if (rows.length === 0 || rows.some(isCutFromCode)) return undefined;
  const isGrid = hasEnding(options, '.csv', '.tsv') || rows.some((row) => row.cells.length > 1);
  const isColumn = rows.length > 1 && !hasScriptLine && !COMMAND_LINE.test(outline.trim());
  return isGrid || isColumn ? { table, rows } : undefined;
}
