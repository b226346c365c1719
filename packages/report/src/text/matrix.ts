import { describeShape, Matrix, maximum, range, type AnyMatrix } from '@polymat/poly-core';
import { printEntries, type Printed } from '../document/printing.js';
import { indent, wrap, type Style } from './style.js';

const MOST_ROWS = 12;
const MOST_ENTRIES = 200;

/** The matrix in aligned columns, else entry by entry, else only its size. */
export function matrixLines(label: string, A: AnyMatrix<unknown>, style: Style): string[] {
  const shape = describeShape(A);
  if (A.entries.length === 0) return [`${label}: empty, ${shape}`];
  if (A.entries.length > 1 && A.isZero()) return [`${label} = 0 (${shape})`];
  const named = [`${label}: ${shape}; --full prints it`];
  if (!style.full && (A.rows > MOST_ROWS || A.entries.length > MOST_ENTRIES)) return named;

  const cells = printEntries(A, style);
  const aligned = alignedLines(label, cells, A.columns);
  if (aligned[0].length <= style.width || (style.full && A instanceof Matrix)) return aligned;
  const listed = listedLines(cells, A.columns, style);
  if (!style.full && listed.length > MOST_ROWS) return named;
  return [`${label}: ${shape}, with the nonzero entries`, ...indent(listed)];
}

function alignedLines(label: string, cells: readonly Printed[], columns: number): string[] {
  const rows = range(cells.length / columns).map((i) =>
    cells.slice(i * columns, (i + 1) * columns),
  );
  const widths = range(columns).map((j) => maximum(rows.map((row) => row[j].text.length)));
  const head = `${label} ${cells.some((cell) => cell.isRounded) ? '≈' : '='} `;
  return rows.map((row, i) => {
    const body = row.map((cell, j) => cell.text.padStart(widths[j])).join('  ');
    return `${i === 0 ? head : ' '.repeat(head.length)}[ ${body} ]`;
  });
}

function listedLines(cells: readonly Printed[], columns: number, style: Style): string[] {
  return cells.flatMap(({ text, isRounded }, k) => {
    if (text === '0') return [];
    const position = `(${Math.floor(k / columns) + 1}, ${(k % columns) + 1})`;
    return wrap(`${position} ${isRounded ? '≈' : '='} ${text}`, style.width - 2);
  });
}
