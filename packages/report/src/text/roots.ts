import { maximum } from '@polymat/poly-core';
import { printBriefly, printRoot } from '../document/printing.js';
import { countRows, type RootRow } from '../document/roots.js';
import { fill, indent, paint, type Style } from './style.js';

const MOST_LINES = 30;

/** The real roots side by side, then a line for each pair, with its damping and frequency. */
export function rootLines(label: string, rows: readonly RootRow[], style: Style): string[] {
  const singles = rows.filter((row) => !row.isPair).map((row) => printRoot(row, style));
  const pairs = rows.filter((row) => row.isPair);
  const head = `${label} (${countRows(rows)}):`;
  const inline = `${head} ${singles.join(',  ')}`;
  if (pairs.length === 0 && inline.length <= style.width) return [inline];

  const separated = singles.map((text, k) => (k < singles.length - 1 ? `${text},` : text));
  const parts = [fill(separated, style.width - 2, '  '), pairLines(pairs, style)];
  return [head, ...indent(parts.flatMap((lines) => cut(lines, style)))];
}

function cut(lines: readonly string[], { full }: Style): readonly string[] {
  if (full || lines.length <= MOST_LINES) return lines;
  const rest = `and ${lines.length - MOST_LINES} more lines; --full prints them`;
  return [...lines.slice(0, MOST_LINES), rest];
}

function pairLines(pairs: readonly RootRow[], style: Style): string[] {
  const texts = pairs.map((row) => printRoot(row, style));
  const width = maximum(texts.map((text) => text.length));
  return pairs.map(({ oscillation, place }, k) => {
    if (!oscillation) return texts[k];
    const damping = `damping ${printBriefly(oscillation.damping).padEnd(9)}`;
    const frequency = `frequency ${printBriefly(oscillation.frequency)} ${oscillation.unit}`;
    const line = `${texts[k].padEnd(width)}  ${damping} ${frequency}`;
    return place === 'inside' ? line : paint(line, 'bad', style);
  });
}
