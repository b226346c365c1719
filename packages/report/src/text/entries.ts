import type { Content, Entry } from '../document/document.js';
import { factoredText } from '../document/factored.js';
import { shorten, type Printed } from '../document/printing.js';
import { matrixLines } from './matrix.js';
import { rootLines } from './roots.js';
import { indent, wrap, type Style } from './style.js';

const MOST_LINES = 6;
const MOST_ITEMS = 24;

/** The lines of one labelled value. */
export function entryLines({ label, content }: Entry, style: Style): string[] {
  if (content.kind === 'matrix') return matrixLines(label, content.value, style);
  if (content.kind === 'roots') return rootLines(label, content.rows, style);

  const inner = { ...style, width: style.width - 2 };
  const printed = inline(content, style);
  const sign = printed?.isRounded
    ? ' ≈'
    : ['function', 'number'].includes(content.kind)
      ? ' ='
      : ':';
  const lines = printed ? wrap(`${label}${sign} ${printed.text}`, style.width) : [];
  const isFlatList = content.kind === 'list' && content.items.every(isPlain);
  if (lines.length === 1 || content.kind === 'words') return lines;

  if (content.kind === 'group') {
    return [`${label}:`, ...indent(content.entries.flatMap((entry) => entryLines(entry, inner)))];
  }
  if (content.kind === 'list' && !isFlatList) {
    return [`${label}:`, ...indent(itemLines(content.items, inner))];
  }
  if (style.full || lines.length <= MOST_LINES) return lines;
  return [...lines.slice(0, 2), `  and ${lines.length - 2} more lines; --full prints them`];
}

function isPlain({ kind }: Content): boolean {
  return kind === 'words' || kind === 'number';
}

function itemLines(items: readonly Content[], style: Style): string[] {
  const shown = style.full ? items : items.slice(0, MOST_ITEMS);
  const lines = shown.flatMap((content, k) => entryLines({ label: `(${k + 1})`, content }, style));
  const rest = items.length - shown.length;
  return rest === 0 ? lines : [...lines, `and ${rest} more; --full prints them`];
}

/** The content as running text, unless it holds a matrix or roots. */
function inline(content: Content, style: Style): Printed | undefined {
  switch (content.kind) {
    case 'words':
      return { text: content.text, isRounded: false };
    case 'number':
      return shorten(content.text, style);
    case 'function':
      return shorten(factoredText(content.value, style.variable), style);
    case 'list':
      return joinInline(content.items, [], style);
    case 'group': {
      const labels = content.entries.map((entry) => `${entry.label} `);
      const parts = content.entries.map((entry) => entry.content);
      return joinInline(parts, labels, style);
    }
    default:
      return undefined;
  }
}

function joinInline(
  parts: readonly Content[],
  labels: readonly string[],
  style: Style,
): Printed | undefined {
  const texts: string[] = [];
  let isRounded = false;
  for (const [k, part] of parts.entries()) {
    const printed = inline(part, style);
    if (!printed) return undefined;
    const isNested = part.kind === 'list' || part.kind === 'group';
    texts.push(`${labels[k] ?? ''}${isNested ? `[${printed.text}]` : printed.text}`);
    isRounded ||= printed.isRounded;
  }
  return { text: texts.join(', '), isRounded };
}
