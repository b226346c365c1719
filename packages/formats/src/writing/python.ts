import { safeNames, type Sheet } from './items.js';
import { joinBlocks, nestedRows, quoted, respell, writeItem, type Notation } from './notation.js';

const RESERVED =
  /^(?:sp|False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield)$/;

/** Python refuses longer decimal integers in its source. */
const LONGEST_LITERAL = 4000;

/** A script for SymPy, in which every rational stays exact. */
export function writePython(sheet: Sheet): string {
  const letters = safeNames(sheet, (name) => RESERVED.test(name), '_');
  const scalar = (printed: string): string =>
    respell(printed, {
      names: new Map([...letters, ['i', 'sp.I'], ['conj', 'sp.conjugate']]),
      power: '**',
      ratio: (numerator, denominator) =>
        `sp.Rational(${integer(numerator)}, ${integer(denominator)})`,
      decimal: integer,
    });
  const notation: Notation = {
    scalar,
    matrix: (matrix, indent) =>
      matrix.rows.length === 0 || matrix.columns === 0
        ? `sp.zeros(${matrix.rows.length}, ${matrix.columns})`
        : `sp.Matrix(${nestedRows(matrix, scalar, '[]', indent + 'sp.Matrix('.length)})`,
    text: quoted,
    flag: (value) => (value ? 'True' : 'False'),
    nothing: 'None',
    list: (items) => `[${items.join(', ')}]`,
    record: (fields) =>
      `{${fields.map(([name, value]) => `${quoted(name)}: ${value}`).join(', ')}}`,
  };
  const assignments = (items: Sheet['items']): string[] =>
    items.map(([name, item]) => {
      const head = `${RESERVED.test(name) ? `${name}_` : name} = `;
      return head + writeItem(item, notation, head.length);
    });
  return joinBlocks(
    [...sheet.comments.map((comment) => `# ${comment}`), 'import sympy as sp'],
    [
      ...[...letters].map(([letter, name]) => `${name} = sp.Symbol(${quoted(letter)})`),
      ...assignments(sheet.settings),
    ],
    assignments(sheet.items),
  );
}

function integer(digits: string): string {
  if (digits.length <= LONGEST_LITERAL) return digits;
  const low = digits.length >> 1;
  const [upper, lower] = [digits.slice(0, -low), digits.slice(-low).replace(/^0+(?=\d)/, '')];
  return `(${integer(upper)}*10**${low} + ${integer(lower)})`;
}
