import { safeNames, type Sheet } from './items.js';
import { joinBlocks, nestedRows, quoted, respell, writeItem, type Notation } from './notation.js';

/** Wolfram Language. It protects names such as `C` and `D`, so those get a context of their own. */
export function writeMathematica(sheet: Sheet): string {
  const letters = safeNames(sheet, () => false, '0');
  const names = new Map([...letters].map(([letter, name]) => [letter, symbol(name)]));
  const scalar = (printed: string): string =>
    respell(printed, {
      names,
      decimal: (decimal) => decimal.replace(/^(\d+)e/, '$1.0e').replace(/e\+?/, '*^'),
    }).replace(/\bconj\(([^)]*)\)/g, 'Conjugate[$1]');
  const notation: Notation = {
    scalar,
    matrix: (matrix, indent) => nestedRows(matrix, scalar, '{}', indent),
    text: quoted,
    flag: (value) => (value ? 'True' : 'False'),
    nothing: 'None',
    list: (items) => `{${items.join(', ')}}`,
    record: (fields) =>
      `Association[${fields.map(([name, value]) => `${quoted(name)} -> ${value}`).join(', ')}]`,
  };
  const assignments = (items: Sheet['items']): string[] =>
    items.map(([name, item]) => {
      const head = `${symbol(name)} = `;
      return `${head}${writeItem(item, notation, head.length)};`;
    });
  return joinBlocks(
    sheet.comments.map(
      (comment) => `(* ${comment.replace(/\(\*/g, '( *').replace(/\*\)/g, '* )')} *)`,
    ),
    [...(sheet.isComplex ? ['i = Complex[0, 1];'] : []), ...assignments(sheet.settings)],
    assignments(sheet.items),
  );
}

/** An underscore would make a pattern, so `k_p` is written `k$p`. */
function symbol(name: string): string {
  const spelled = name.replaceAll('_', '$');
  return /^(?:[CDEIKNO]|[A-Z][a-z]{2}.*|Re|Im|If|Do|Or|On|In)$/.test(name)
    ? `polymat\`${spelled}`
    : spelled;
}
