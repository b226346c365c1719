import { asMatrix, PolymatError, type Expander, type Expression } from '@polymat/poly-core';
import { algebraic, type Value } from '../workspace/workspace.js';

export function isArrayConstructor(name: string): boolean {
  return /^(?:(?:Immutable)?Matrix|matrix|array|asarray|block|bmat)$/.test(name);
}

/** `Matrix`, `np.array` and `np.block`. SymPy makes a column of a flat list, and Maple a row. */
export function constructArray(
  name: string,
  operands: readonly Value[],
  isMaple: boolean,
  expander: Expander,
): Value {
  const { algebra } = expander;
  const [first] = operands;
  if (operands.length === 2 || operands.length === 3) return sized(operands, expander);
  if (operands.length !== 1) {
    throw new PolymatError('parse', `${name} is not read with ${operands.length} arguments.`);
  }
  const isArray = name.endsWith('array') || name === 'block';
  if (isArray && name !== 'block' && depthOf(first) > 2) return first;
  const isBlocks = /^b/.test(name) && first.kind === 'list';
  const M = algebraic(
    isBlocks ? { kind: 'blocks', rows: blockRows(first.items) } : first,
    expander,
  );
  if (M.kind !== 'matrix') return M;
  const isFlat = depthOf(first) <= 1 && M.rows === 1 && !isMaple && name.endsWith('Matrix');
  return { ...asMatrix(isFlat ? algebra.transpose(M) : M), isArray };
}

/** How deep lists and cells are nested, going by their first items. */
function depthOf(value: Value): number {
  const first =
    value.kind === 'list' ? value.items[0] : value.kind === 'cells' ? value.rows[0]?.[0] : null;
  if (first === null) return value.kind === 'matrix' ? 1 : 0;
  return 1 + (first === undefined ? 0 : depthOf(first));
}

function blockRows(items: readonly Expression[]): (readonly Expression[])[] {
  const isNested = items.every((item) => item.kind === 'list');
  return isNested ? items.map((row) => row.items) : [items];
}

/** `Matrix(rows, columns)` of zeros, or `Matrix(rows, columns, entries)` row after row. */
function sized(operands: readonly Value[], expander: Expander): Expression {
  const [rows, columns] = operands
    .slice(0, 2)
    .map((size) => expander.integer(algebraic(size, expander), 'A size'));
  const entries = operands[2] && asMatrix(algebraic(operands[2], expander)).entries;
  if (rows < 0 || columns < 0 || (entries && entries.length !== rows * columns)) {
    throw new PolymatError(
      'bad-input',
      `The entries do not fill a matrix of ${rows} × ${columns}.`,
    );
  }
  return expander.algebra.build(
    rows,
    columns,
    (i, j) => entries?.[i * columns + j] ?? { kind: 'number', decimal: 0 },
  );
}
