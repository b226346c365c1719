import { asRow, printedIn, TOKEN, type Item, type Sheet } from './items.js';
import { joinBlocks, respell, writeItem, type Notation, type Spelling } from './notation.js';

/** An integer with more digits than this would overflow a double. */
const LONGEST_INTEGER = 300;

const SPELLING: Spelling = {
  names: /* @__PURE__ */ new Map([['i', '1i']]),
  // A point at the same place in both keeps the ratio exact, and its parts in range.
  ratio(numerator, denominator) {
    const shift = Math.min(numerator.length, denominator.length) - 1;
    if (Math.max(numerator.length, denominator.length) <= LONGEST_INTEGER)
      return `${numerator}/${denominator}`;
    return `${numerator}e-${shift}/${denominator}e-${shift}`;
  },
};

const NOTATION: Notation = {
  scalar: (printed) => respell(printed, SPELLING),
  matrix({ rows, columns }, indent) {
    // A result may be called `zeros`, and hide that function.
    if (rows.length === 0 || columns === 0) return `ones(${rows.length}, ${columns})`;
    const lines = rows.map((row) => row.map(NOTATION.scalar).join(', '));
    return `[${lines.join(`;\n${' '.repeat(indent + 1)}`)}]`;
  },
  text: (text) => `'${text.replace(/\p{Cc}/gu, ' ').replaceAll("'", "''")}'`,
  flag: String,
  nothing: '[]',
  list: (items, list) => (asRow(list) ? `[${items.join(', ')}]` : `{${items.join(', ')}}`),
  // Braces around a cell array keep `struct` from making an array of structs.
  record(fields) {
    const pairs = fields.map(
      ([name, value]) => `'${name}', ${value.startsWith('{') ? `{${value}}` : value}`,
    );
    return `struct(${pairs.join(', ')})`;
  },
};

/**
 * A script for MATLAB, and for Octave with its control package. Functions of the indeterminate are
 * `tf` objects. Those hold no parameters, complex numbers or conjugates: these need a function handle.
 */
export function writeMatlab(sheet: Sheet): string {
  const { variable, period, letters } = sheet;
  const lettersOf = (item: Item): Set<string> =>
    new Set(
      printedIn(item).flatMap((printed) => [...printed.matchAll(TOKEN)].map(([, name]) => name)),
    );
  let needsIndeterminate = false;
  const assignments = sheet.items.map(([name, item]) => {
    const found = lettersOf(item);
    const used = letters.filter((letter) => found.has(letter));
    const isHandle = used.some(
      (letter) => letter !== variable || found.has('i') || found.has('conj'),
    );
    needsIndeterminate ||= used.length > 0 && !isHandle;
    const head = `${name} = ${isHandle ? `@(${used.join(', ')}) ` : ''}`;
    return `${head}${writeItem(item, NOTATION, head.length)};`;
  });
  const model = modelOf(sheet);
  const declaration = `${variable} = ${period === 0 ? "tf('s')" : `tf('z', ${period})`};`;
  return joinBlocks(
    sheet.comments.map((comment) => `% ${comment}`),
    [
      ...(needsIndeterminate || model
        ? ["if exist('OCTAVE_VERSION', 'builtin'), pkg load control; end"]
        : []),
      ...sheet.settings.map(([name, item]) => `${name} = ${writeItem(item, NOTATION)};`),
      ...(needsIndeterminate ? [declaration] : []),
    ],
    model ? [...assignments, model] : assignments,
  );
}

/** The line that makes an `ss` object of a model with real numbers. */
function modelOf({ items, period }: Sheet): string | undefined {
  const matrices = new Map(items.filter(([, item]) => item.kind === 'matrix'));
  const names = ['A', 'B', 'C', 'D', ...(matrices.has('E') ? ['E'] : [])];
  const isReal = (item?: Item): boolean =>
    item !== undefined && printedIn(item).every((printed) => /^-?\d[-+\d./e]*$/.test(printed));
  if (!names.every((name) => isReal(matrices.get(name)))) return undefined;
  const operands = [...names, ...(period === 0 ? [] : [period])].join(', ');
  return `sys = ${matrices.has('E') ? 'dss' : 'ss'}(${operands});`;
}
