import { buildGrid, describeShape, requireSquare, type Grid } from '../../base/arrays/grid.js';
import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import {
  numberNode,
  share,
  type ExpandedMatrix,
  type Expression,
  type MatrixOperation,
} from '../syntax/syntax.js';

/** What an entry is taken to cost in memory, if it is only placed and if it is computed. */
const BYTES = { placed: 32, computed: 128 } as const;

/** An expanded value as a matrix. A scalar is a 1 × 1 one. */
export function asMatrix(value: Expression): ExpandedMatrix {
  return value.kind === 'matrix'
    ? value
    : { kind: 'matrix', rows: 1, columns: 1, entries: [value] };
}

/** The value of a grid. A 1 × 1 one is its entry. */
export function fromGrid(
  { rows, columns, entries }: Grid<Expression>,
  isArray = false,
): Expression {
  return entries.length === 1 ? entries[0] : { kind: 'matrix', rows, columns, entries, isArray };
}

export function isArray(value: Expression): boolean {
  return value.kind === 'matrix' && value.isArray === true;
}

export function isZeroNode(value: Expression): boolean {
  return value.kind === 'number' && value.decimal === 0;
}

/**
 * Arithmetic on matrices of expressions, before their field is known. It counts the memory of all
 * that it builds, since a short script can double a matrix line after line.
 */
export class MatrixAlgebra {
  private bytes = 0;

  constructor(private readonly context: Context) {}

  /** Refuses with `limit` if there is no room for a matrix of this shape. */
  reserve(rows: number, columns: number, cost: keyof typeof BYTES = 'placed'): void {
    const what = `A matrix of ${rows} × ${columns}`;
    const bytes = this.bytes + rows * columns * BYTES[cost];
    requireWithinLimit('dimension', Math.max(rows, columns), what, this.context);
    requireWithinLimit('size', bytes, `${what}, with those before it,`, this.context);
    this.bytes = bytes;
  }

  build(
    rows: number,
    columns: number,
    entry: (i: number, j: number) => Expression,
    isArray = false,
  ): Expression {
    this.reserve(rows, columns);
    return fromGrid(buildGrid(rows, columns, entry), isArray);
  }

  /** Combines the entries at each position. A scalar stands at all of them. */
  entrywise(
    values: readonly Expression[],
    combine: (entries: Expression[]) => Expression,
  ): Expression {
    const matrices = values.filter((value) => value.kind === 'matrix');
    if (matrices.length === 0) return combine([...values]);
    const [{ rows, columns }] = matrices;
    const odd = matrices.find((M) => M.rows !== rows || M.columns !== columns);
    if (odd) throw misfit(matrices[0], odd, 'combined entry by entry');
    for (let k = Math.max(values.length - 1, 1); k > 0; k--)
      this.reserve(rows, columns, 'computed');
    const operands = values.map((value) => (value.kind === 'matrix' ? value : share(value)));
    const entries = matrices[0].entries.map((_, k) =>
      share(combine(operands.map((value) => (value.kind === 'matrix' ? value.entries[k] : value)))),
    );
    return fromGrid({ rows, columns, entries }, matrices.some(isArray));
  }

  /** The product of matrices. Either may be a scalar. */
  multiply(left: Expression, right: Expression): Expression {
    if (left.kind !== 'matrix' || right.kind !== 'matrix') {
      return this.entrywise([left, right], (factors) => ({ kind: 'product', factors }));
    }
    if (left.columns !== right.rows) throw misfit(left, right, 'multiplied');
    return this.deferred('product', [left, right], left.rows, right.columns);
  }

  invert(value: Expression): Expression {
    if (value.kind !== 'matrix') return { kind: 'reciprocal', operand: value };
    requireSquare('A matrix to invert', value);
    return this.deferred('inverse', [value], value.rows, value.rows);
  }

  /** By repeated squaring. */
  raise(M: ExpandedMatrix, exponent: number): Expression {
    requireSquare('A matrix with an exponent', M);
    if (exponent < 0) return this.raise(asMatrix(this.invert(M)), -exponent);
    if (exponent === 0) return this.build(M.rows, M.rows, (i, j) => numberNode(Number(i === j)));
    if (exponent === 1) return M;
    const root = share(this.raise(M, Math.floor(exponent / 2)));
    const square = this.multiply(root, root);
    return exponent % 2 === 0 ? square : this.multiply(square, M);
  }

  transpose(value: Expression): Expression {
    const { rows, columns, entries } = asMatrix(value);
    return this.build(columns, rows, (i, j) => entries[j * columns + i], isArray(value));
  }

  /** The blocks side by side. Those of 0 × 0 are left out. */
  beside(values: readonly Expression[]): ExpandedMatrix {
    if (values.every((value) => value.kind !== 'matrix')) {
      return {
        kind: 'matrix',
        rows: Math.sign(values.length),
        columns: values.length,
        entries: values,
      };
    }
    const blocks = values.map(asMatrix).filter((block) => block.rows + block.columns > 0);
    const rows = blocks[0]?.rows ?? 0;
    const odd = blocks.find((block) => block.rows !== rows);
    if (odd) throw misfit(blocks[0], odd, 'set side by side');
    const columns = sum(blocks.map((block) => block.columns));
    this.reserve(rows, columns);
    const entries: Expression[] = [];
    for (let i = 0; i < rows; i++) {
      for (const block of blocks) {
        for (let j = 0; j < block.columns; j++) entries.push(block.entries[i * block.columns + j]);
      }
    }
    return { kind: 'matrix', rows, columns, entries };
  }

  /** The blocks above each other. `refuse` makes the error for the first one of another width. */
  above(
    blocks: readonly ExpandedMatrix[],
    refuse: (index: number, message: string) => PolymatError,
  ): Expression {
    const isPresent = (block: ExpandedMatrix): boolean => block.rows + block.columns > 0;
    const columns = blocks.find(isPresent)?.columns ?? 0;
    const odd = blocks.findIndex((block) => isPresent(block) && block.columns !== columns);
    if (odd >= 0) {
      const count = blocks[odd].columns;
      throw refuse(odd, `Ragged matrix: row ${odd + 1} has ${count} entries, not ${columns}.`);
    }
    if (blocks.length === 1) return fromGrid(blocks[0]);
    const rows = sum(blocks.map((block) => block.rows));
    this.reserve(rows, columns);
    const entries: Expression[] = [];
    for (const block of blocks) for (const entry of block.entries) entries.push(entry);
    return fromGrid({ rows, columns, entries });
  }

  private deferred(
    name: MatrixOperation['name'],
    operands: readonly ExpandedMatrix[],
    rows: number,
    columns: number,
  ): Expression {
    const of: MatrixOperation = { kind: 'operation', name, operands };
    this.reserve(rows, columns, 'computed');
    const entry = (i: number, j: number): Expression => ({
      kind: 'entry',
      of,
      index: i * columns + j,
    });
    return fromGrid(buildGrid(rows, columns, entry), operands.some(isArray));
  }
}

function misfit(first: ExpandedMatrix, second: ExpandedMatrix, action: string): PolymatError {
  const shapes = `${describeShape(first)} and ${describeShape(second)}`;
  return new PolymatError('bad-input', `Matrices of ${shapes} cannot be ${action}.`);
}
