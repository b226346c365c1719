import type { Shape } from '../../base/arrays/grid.js';
import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { HALF_WORD, NARROW_BOUND } from '../kernels/arithmetic.js';
import type { Address } from '../machine/machine.js';
import { modulo, type Residues } from './modulo.js';
import { withResidueWorkspace, type ResidueWorkspace } from './workspace.js';

/** A matrix modulo a prime. */
export interface ResidueMatrix extends Shape {
  /** Row after row. */
  readonly entries: Residues;
}

/** The rows of a large product that are computed between two polls. */
const BAND = 32;

/** C = A·B, or C += A·B, in the workspace. */
export function multiplyAt(
  workspace: ResidueWorkspace,
  C: Address,
  A: Address,
  B: Address,
  rows: number,
  inner: number,
  columns: number,
  accumulate = false,
): void {
  const { kernels, top } = workspace;
  if (kernels.currentModulus() <= NARROW_BOUND) {
    kernels.multiplyBlocks(C, A, B, rows, inner, columns, accumulate);
    return;
  }
  const high = workspace.allocate(rows * inner);
  const low = workspace.allocate(rows * inner);
  const upper = workspace.allocate(rows * columns);
  kernels.splitRun(high, low, A, rows * inner);
  kernels.multiplyBlocks(upper, high, B, rows, inner, columns, false);
  kernels.multiplyBlocks(C, low, B, rows, inner, columns, accumulate);
  kernels.addMultiple(C, upper, HALF_WORD, rows * columns);
  kernels.reduceRun(C, rows * columns);
  workspace.top = top;
}

/** Allocates the transpose of a matrix in the workspace. */
export function transposeAt(
  workspace: ResidueWorkspace,
  A: Address,
  rows: number,
  columns: number,
): Address {
  const transpose = workspace.allocate(rows * columns);
  workspace.kernels.transposeBlock(transpose, 8 * rows, A, 8 * columns, rows, columns);
  return transpose;
}

export function putTranspose(workspace: ResidueWorkspace, A: ResidueMatrix): Address {
  return transposeAt(workspace, workspace.put(A.entries), A.rows, A.columns);
}

/** The listed rows, with the listed columns or else all. */
export function selectResidues(
  M: ResidueMatrix,
  rows: readonly number[],
  columns: readonly number[] = range(M.columns),
): ResidueMatrix {
  return withResidueWorkspace((workspace) => {
    const count = rows.length * columns.length;
    const [source, listedRows, listedColumns] = [M.entries, rows, columns].map((values) =>
      workspace.put(values),
    );
    const target = workspace.allocate(count);
    workspace.kernels.selectBlock(
      target,
      source,
      M.columns,
      listedRows,
      rows.length,
      listedColumns,
      columns.length,
    );
    return { rows: rows.length, columns: columns.length, entries: workspace.take(target, count) };
  });
}

/** A·B, or A·B + addend, modulo p. */
export function residueProduct(
  A: ResidueMatrix,
  B: ResidueMatrix,
  p: number,
  context: Context = {},
  addend?: ResidueMatrix,
): ResidueMatrix {
  const { rows, columns: inner } = A;
  const { columns } = B;
  return modulo(p, (workspace) => {
    const left = workspace.put(A.entries);
    const right = workspace.put(B.entries);
    const product = addend ? workspace.put(addend.entries) : workspace.allocate(rows * columns);
    for (let i = 0; i < rows; i += BAND) {
      if (i > 0) poll(context, 'rows of a product', i, rows);
      const band = Math.min(BAND, rows - i);
      const target = product + 8 * i * columns;
      multiplyAt(
        workspace,
        target,
        left + 8 * i * inner,
        right,
        band,
        inner,
        columns,
        Boolean(addend),
      );
    }
    return { rows, columns, entries: workspace.take(product, rows * columns) };
  });
}
