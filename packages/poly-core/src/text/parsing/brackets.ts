import type { Expression } from '../syntax/syntax.js';
import type { Cursor } from './cursor.js';

/** What a space between two values does: it parts entries only directly inside MATLAB's brackets. */
export type Spacing = 'separates' | 'multiplies';

/** Reads one entry at the cursor. */
export type EntryReader = (spacing: Spacing) => Expression;

/** The items of a list, with commas between them, and its closing bracket. */
export function readItems(cursor: Cursor, closing: string, read: EntryReader): Expression[] {
  const items: Expression[] = [];
  while (cursor.peek() !== closing) {
    items.push(read('multiplies'));
    if (!cursor.take(',')) break;
  }
  cursor.expect(closing);
  return items;
}

/** Rows in brackets or braces, by MATLAB's rules. `[[1, 2], [3, 4]]` is a list of lists instead. */
export class RowReader {
  /** Whether an inner matrix could be a list. It cannot if it has rows, or entries without commas. */
  private readonly styles = new WeakMap<Expression, 'commas' | 'spaces' | 'rows'>();

  constructor(
    private readonly cursor: Cursor,
    private readonly read: EntryReader,
  ) {}

  rows(closing: ']' | '}', at: number): Expression {
    const { cursor } = this;
    const rows: Expression[][] = [];
    const rowStarts: number[] = [];
    let [isRowOpen, isAfterComma, hasOnlyCommas] = [false, false, true];
    while (!cursor.take(closing)) {
      if (cursor.peek() === '') throw cursor.error('This bracket is never closed.', at);
      if (cursor.take(';')) {
        isRowOpen = hasOnlyCommas = false;
        continue;
      }
      if (cursor.isAfterLineEnd) isRowOpen = false;
      if (isRowOpen && !isAfterComma && !cursor.isAfterSpace) {
        throw cursor.unexpected(`an operator or "${closing}"`);
      }
      if (rows.length > 0 && !isAfterComma) hasOnlyCommas = false;
      if (!isRowOpen) {
        rows.push([]);
        rowStarts.push(cursor.offset);
      }
      rows[rows.length - 1].push(this.read('separates'));
      isRowOpen = true;
      isAfterComma = cursor.take(',');
    }
    if (closing === '}') return { kind: 'cells', rows, rowStarts, at };
    const list = hasOnlyCommas ? this.asListOfLists(rows, at) : undefined;
    const node = list ?? { kind: 'blocks', rows, rowStarts, at };
    const style = rows.length > 1 && !list ? 'rows' : hasOnlyCommas ? 'commas' : 'spaces';
    this.styles.set(node, style);
    return node;
  }

  private asListOfLists(rows: readonly Expression[][], at: number): Expression | undefined {
    const items = rows.flat();
    const styles = items.map((item) => this.styles.get(item) ?? 'rows');
    if (items.length === 0 || styles.includes('rows')) return undefined;
    if (!styles.includes('spaces')) return { kind: 'list', items: items.map(asList), at };
    if (rows.every((row) => row.length === 1)) return undefined;
    throw this.cursor.error(
      'The inner brackets could be rows, or blocks side by side. ' +
        'Write [[1, 2], [3, 4]] for rows, or [[1 2] [3 4]] for blocks.',
      at,
    );
  }
}

function asList(node: Expression): Expression {
  return node.kind === 'blocks' ? { kind: 'list', items: node.rows[0] ?? [], at: node.at } : node;
}
