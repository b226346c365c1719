import { TOKEN, type Item, type MatrixItem } from './items.js';

/** How a language spells the tokens of a printed value. */
export interface Spelling {
  /** For the letters that cannot keep their names. */
  readonly names: ReadonlyMap<string, string>;
  readonly power?: string;
  ratio?(numerator: string, denominator: string): string;
  decimal?(decimal: string): string;
}

/** How a language writes values. */
export interface Notation {
  scalar(printed: string): string;
  /** Its rows after the first start with `indent` spaces. */
  matrix(matrix: MatrixItem, indent: number): string;
  text(text: string): string;
  flag(value: boolean): string;
  readonly nothing: string;
  list(items: readonly string[], list: Item & { kind: 'list' }): string;
  record(fields: readonly (readonly [name: string, value: string])[]): string;
}

export function respell(printed: string, spelling: Spelling): string {
  return printed.replace(
    TOKEN,
    (token, name?: string, above?: string, below?: string, decimal?: string) => {
      if (name) return spelling.names.get(name) ?? name;
      if (above && below) return spelling.ratio?.(above, below) ?? token;
      if (decimal) return spelling.decimal?.(decimal) ?? token;
      return `${spelling.power ?? '^'}${token.slice(1)}`;
    },
  );
}

export function writeItem(item: Item, notation: Notation, indent = 0): string {
  switch (item.kind) {
    case 'scalar':
      return notation.scalar(item.printed);
    case 'matrix':
      return notation.matrix(item, indent);
    case 'text':
      return notation.text(item.text);
    case 'flag':
      return notation.flag(item.value);
    case 'nothing':
      return notation.nothing;
    case 'list':
      return notation.list(
        item.items.map((entry) => writeItem(entry, notation, indent)),
        item,
      );
    case 'record':
      return notation.record(
        item.fields.map(([name, field]) => [name, writeItem(field, notation, indent)]),
      );
  }
}

/** A list of rows, one on each line, as Python, Mathematica and Maple have it. */
export function nestedRows(
  { rows }: MatrixItem,
  scalar: (printed: string) => string,
  [opening, closing]: string,
  indent: number,
): string {
  const lines = rows.map((row) => `${opening}${row.map(scalar).join(', ')}${closing}`);
  return `${opening}${lines.join(`,\n${' '.repeat(indent + 1)}`)}${closing}`;
}

/** Blocks of lines, with an empty line between them. */
export function joinBlocks(...blocks: (readonly string[])[]): string {
  const present = blocks.filter((block) => block.length > 0);
  return `${present.map((block) => block.join('\n')).join('\n\n')}\n`;
}

/** A string in double quotes, as Python, Mathematica and Maple read it. */
export function quoted(text: string): string {
  return JSON.stringify(text.replace(/\p{Cc}/gu, ' '));
}
