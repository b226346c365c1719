import { maximum, PolymatError, tabulate, type Outcome } from '@polymat/poly-core';

/**
 * The response of an outcome as CSV: a row of headings, and one for each sample, with all its digits.
 * A value that does not exist, as at a pole, is an empty cell. Refuses an outcome with no table.
 */
export function writeCsv({ command, result, settings }: Outcome): string {
  const columns = command.table?.(result, settings);
  if (!columns) {
    throw new PolymatError('bad-input', `CSV is for responses, and ${command.name} gives none.`);
  }
  const length = maximum(
    columns.map(({ values }) => values.length),
    0,
  );
  const rows = tabulate(length, (k) => columns.map(({ values }) => String(values[k] ?? '')));
  const headings = columns.map(({ heading }) => textCell(heading));
  return [headings, ...rows].map((row) => `${row.join(',')}\n`).join('');
}

/** Quoted as in RFC 4180. An apostrophe keeps a spreadsheet from reading text as a formula. */
function textCell(text: string): string {
  const plain = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(plain) ? `"${plain.replaceAll('"', '""')}"` : plain;
}
