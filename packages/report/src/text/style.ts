import type { Settings } from '@polymat/poly-core';
import { detailOf, type Detail, type DetailOptions } from '../document/printing.js';

export interface TextOptions extends DetailOptions {
  /** The columns of the screen; 100 by default. */
  readonly width?: number;
  /** Whether to use the colours of a terminal. */
  readonly colour?: boolean;
}

export type Style = Required<TextOptions> & Detail;

const CODES = { good: 32, bad: 31, neutral: 1, faint: 2 };

export function styleOf(options: TextOptions, settings: Settings): Style {
  const { width = 100, colour = false } = options;
  return { ...detailOf(options, settings), width, colour };
}

export function paint(text: string, tone: keyof typeof CODES, { colour }: Style): string {
  return colour ? `\x1b[${CODES[tone]}m${text}\x1b[0m` : text;
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** Joins pieces into lines of at most the width. A piece that is longer has a line of its own. */
export function fill(pieces: readonly string[], width: number, separator = ' '): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.length - 1;
    const fits = last >= 0 && lines[last].length + separator.length + piece.length <= width;
    if (fits) lines[last] += separator + piece;
    else lines.push(piece);
  }
  return lines;
}

/** Breaks a text at its spaces, and indents the lines after the first. */
export function wrap(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  const [first, ...rest] = fill(text.split(/(?<![-+]) /), width - 2);
  return [first, ...indent(rest)];
}
