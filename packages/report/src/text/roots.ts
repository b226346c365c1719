import { maximum, Qi } from '@polymat/poly-core';
import type { RootRow } from '../document/roots.js';
import { countRoots } from '../document/verdicts.js';
import { fill, indent, paint, shorten, type Style } from './style.js';

const MOST_LINES = 30;

/** The real roots side by side, then a line for each pair, with its damping and frequency. */
export function rootLines(label: string, rows: readonly RootRow[], style: Style): string[] {
  const singles = rows.filter((row) => !row.isPair).map((row) => rootText(row, style));
  const pairs = rows.filter((row) => row.isPair);
  const head = `${label} (${countRoots([...rows, ...pairs].map((row) => row.root))}):`;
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
  const texts = pairs.map((row) => rootText(row, style));
  const width = maximum(texts.map((text) => text.length));
  const brief = (x = 0): string => String(Number(x.toPrecision(3)));
  return pairs.map(({ oscillation, place }, k) => {
    const damping = `damping ${brief(oscillation?.damping).padEnd(9)}`;
    const frequency = `frequency ${brief(oscillation?.frequency)} ${oscillation?.unit}`;
    const line = `${texts[k].padEnd(width)}  ${damping} ${frequency}`;
    return place === 'inside' ? line : paint(line, 'bad', style);
  });
}

function rootText({ root, isPair }: RootRow, style: Style): string {
  const { re, im, multiplicity, exact } = root;
  const sign = im < 0 ? '-' : '+';
  const approximate = im === 0 ? `${re}` : `${re} ${sign} ${Math.abs(im)}*i`;
  const { text, isRounded } = shorten(exact ? Qi.format(exact) : approximate, style);
  const value = isPair ? text.replace(/ \+ /, ' ± ').replace(/^(?!.*±)/, '±') : text;
  const isApproximate = isRounded || (exact === undefined && style.field.exact);
  return `${isApproximate ? '≈' : ''}${value}${multiplicity > 1 ? ` (×${multiplicity})` : ''}`;
}
