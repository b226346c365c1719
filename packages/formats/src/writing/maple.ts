import { safeNames, type Sheet } from './items.js';
import { joinBlocks, nestedRows, quoted, respell, writeItem, type Notation } from './notation.js';

/** Maple. It protects names such as `D`, `order` and `gamma`, which `local` sets free. */
export function writeMaple(sheet: Sheet): string {
  const names = safeNames(sheet, () => false, '_');
  const scalar = (printed: string): string =>
    respell(printed, { names }).replace(/\bconj\(/g, 'conjugate(');
  const notation: Notation = {
    scalar,
    matrix: (matrix, indent) =>
      matrix.rows.length === 0 || matrix.columns === 0
        ? `Matrix(${matrix.rows.length}, ${matrix.columns})`
        : `Matrix(${nestedRows(matrix, scalar, '[]', indent + 'Matrix('.length)})`,
    text: quoted,
    flag: String,
    nothing: 'undefined',
    list: (items) => `[${items.join(', ')}]`,
    record: (fields) =>
      `table([${fields.map(([name, value]) => `${quoted(name)} = ${value}`).join(', ')}])`,
  };
  const assignments = (items: Sheet['items']): string[] =>
    items.map(([name, item]) => {
      const head = `${name} := `;
      return `${head}${writeItem(item, notation, head.length)}:`;
    });
  const locals = [...names.values(), ...[...sheet.settings, ...sheet.items].map(([name]) => name)];
  return joinBlocks(
    sheet.comments.map((comment) => `# ${comment}`),
    [
      ...(locals.length > 0 ? [`local ${locals.join(', ')};`] : []),
      ...(sheet.isComplex ? ['i := Complex(0, 1):'] : []),
      ...assignments(sheet.settings),
    ],
    assignments(sheet.items),
  );
}
