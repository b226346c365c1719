import { typesetPrinted } from '@polymat/formats';
import { describeShape, range, sum, type AnyMatrix } from '@polymat/poly-core';
import katex from 'katex';
import type { Content, Entry } from '../document/document.js';
import { factoredText } from '../document/factored.js';
import {
  printBriefly,
  printEntries,
  printRoot,
  shorten,
  type Detail,
  type Printed,
} from '../document/printing.js';
import type { RootRow } from '../document/roots.js';
import { Markup, markup } from '../plots/markup.js';

/** Typesetting takes long and much room, so a longer value stays plain text. */
const LONGEST_TYPESET = 3000;
const MOST_TYPESET_ENTRIES = 200;
const MOST_SHOWN_ENTRIES = 10_000;

export function entriesMarkup(entries: readonly Entry[], detail: Detail): Markup {
  const rows = entries.map(({ label, content }) => {
    const isSymbol = /^[A-Z][a-z\d]?$/.test(label);
    const term = isSymbol ? typeset(`${label[0]}_{${label.slice(1)}}`) : label;
    return markup`<dt>${term}</dt><dd>${contentMarkup(content, detail)}</dd>\n`;
  });
  return markup`<dl>${rows}</dl>`;
}

function contentMarkup(content: Content, detail: Detail): Markup {
  switch (content.kind) {
    case 'words':
      return markup`${content.text}`;
    case 'number':
      return valueMarkup(shorten(content.text, detail));
    case 'function':
      return valueMarkup(shorten(factoredText(content.value, detail.variable), detail));
    case 'matrix':
      return matrixMarkup(content.value, detail);
    case 'roots':
      return rootsMarkup(content.rows, detail);
    case 'group':
      return entriesMarkup(content.entries, detail);
    case 'list': {
      const items = content.items.map((item) => contentMarkup(item, detail));
      const isFlat = content.items.every(({ kind }) => kind === 'words' || kind === 'number');
      if (isFlat) return markup`${items.map((item, k) => [k > 0 ? ', ' : '', item])}`;
      return markup`<ol>${items.map((item) => markup`<li>${item}</li>`)}</ol>`;
    }
  }
}

function valueMarkup({ text, isRounded }: Printed): Markup {
  if (text.length > LONGEST_TYPESET) {
    return folded(`${text.length} characters`, `${isRounded ? '≈ ' : ''}${text}`);
  }
  // Braces keep a line from breaking inside a number.
  const latex = typesetPrinted(text).replace(/\\times/g, '{\\times}');
  return typeset(`${isRounded ? '\\approx ' : ''}${latex}`);
}

function matrixMarkup(A: AnyMatrix<unknown>, detail: Detail): Markup {
  const shape = describeShape(A);
  if (A.entries.length === 0) return markup`empty, ${shape}`;
  if (A.entries.length > MOST_SHOWN_ENTRIES && !detail.full)
    return markup`${shape}; --full shows it`;

  const cells = printEntries(A, detail);
  const isRounded = cells.some((cell) => cell.isRounded);
  const texts = cells.map((cell) => cell.text);
  const rows = range(A.rows).map((i) => texts.slice(i * A.columns, (i + 1) * A.columns));
  if (cells.length > MOST_TYPESET_ENTRIES || sum(texts.map((t) => t.length)) > LONGEST_TYPESET) {
    const text = `[${rows.map((row) => row.join(', ')).join(';\n ')}]`;
    return folded(`${shape}${isRounded ? ', rounded' : ''}`, text);
  }
  const hasFractions = texts.some((text) => text.includes('/'));
  const body = rows
    .map((row) => row.map((text) => `\\displaystyle ${typesetPrinted(text)}`).join(' & '))
    .join(hasFractions ? ' \\\\[1.4em] ' : ' \\\\ ');
  return typeset(`${isRounded ? '\\approx ' : ''}\\begin{bmatrix}${body}\\end{bmatrix}`);
}

function rootsMarkup(rows: readonly RootRow[], detail: Detail): Markup {
  const textOf = (row: RootRow): string => printRoot(row, detail).replaceAll('-', '−');
  const singles = rows
    .filter((row) => !row.oscillation)
    .map((row) => markup`<li class="${row.place}">${textOf(row)}</li>`);
  const pairs = rows.flatMap((row) => {
    if (!row.oscillation) return [];
    const { damping, frequency, unit } = row.oscillation;
    const cells = [
      textOf(row),
      printBriefly(damping).replace('-', '−'),
      `${printBriefly(frequency)} ${unit}`,
    ];
    return [markup`<tr class="${row.place}">${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`];
  });
  const head = markup`<tr><th>pair</th><th>damping</th><th>frequency</th></tr>`;
  return markup`${singles.length > 0 ? markup`<ul class="roots">${singles}</ul>` : ''}${
    pairs.length > 0 ? markup`<table>${head}${pairs}</table>` : ''
  }`;
}

function typeset(latex: string): Markup {
  // KaTeX escapes its input, and without `trust` it makes no link, style or attribute from it.
  const options = { throwOnError: false, strict: false, trust: false };
  return new Markup(katex.renderToString(`\\displaystyle ${latex}`, options));
}

function folded(summary: string, text: string): Markup {
  return markup`<details><summary>${summary}</summary><pre>${text}</pre></details>`;
}
