import { asRow, type Item, type Sheet } from './items.js';
import { latexName, LatexWriter } from './latex-values.js';
import { joinBlocks, writeItem, type Notation } from './notation.js';

/** One displayed equation for each result, for amsmath. A rounded one has ≈ for its sign. */
export function writeLatex(sheet: Sheet, digits?: number): string {
  const equation = (name: string, item: Item, precision?: number): string => {
    const writer = new LatexWriter(precision);
    const row = asRow(item);
    const value = writeItem(row && row.columns > 0 ? row : item, notationOf(writer));
    const isRounded = writer.isRounded || sheet.inexact?.rounded?.includes(name);
    return `\\[ ${latexName(name)} ${isRounded ? '\\approx' : '='} ${value} \\]`;
  };
  return joinBlocks(
    sheet.comments.map((comment) => `% ${comment}`),
    sheet.items.map(([name, item]) => equation(name, item, digits)),
    sheet.settings.map(([name, item]) => equation(name, item)),
  );
}

function notationOf({ scalar, matrix }: LatexWriter): Notation {
  const list = (items: readonly string[]): string => `\\left(${items.join(',\\; ')}\\right)`;
  return {
    scalar,
    matrix,
    text,
    flag: (value) => text(String(value)),
    nothing: text('none'),
    list,
    record: (fields) => list(fields.map(([name, value]) => `${text(`${name}: `)}${value}`)),
  };
}

function text(words: string): string {
  const escaped = words.replace(/[\\^~]|\p{Cc}/gu, ' ').replace(/[#$%&_{}]/g, '\\$&');
  return `\\text{${escaped}}`;
}
