import type { Rotation } from '../dense/rotation.js';
import { withFloatWorkspace, type FloatWorkspace } from '../dense/workspace.js';
import { choosePencil, coefficientsOf, type Bordered } from '../reductions/bordered.js';
import { RotationList } from '../reductions/rotation-list.js';

export type WindowKernels = FloatWorkspace['kernels'];

/** Rows and columns: from `start`, without `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A resident pencil, of which only the rows and columns of `reach` have to be kept up to date. */
export interface Active extends Bordered {
  readonly reach: Span;
}

export function whole(pencil: Bordered): Active {
  const { A, E, B, C } = pencil;
  return { A, E, B, C, reach: { start: 0, end: A.columns } };
}

/**
 * Runs at most `count` rotations of rows, and as many of columns, inside a window on the diagonal.
 * The rest of the pencil then gets them all at once. The work must not poll, since the kernels know
 * only one window.
 */
export function inWindow<Result>(
  pencil: Active,
  { start, end }: Span,
  count: number,
  work: (kernels: WindowKernels) => Result,
): Result {
  return withFloatWorkspace((workspace) => {
    const { kernels } = workspace;
    const { B, C, reach } = pencil;
    const rows = new RotationList(workspace, count);
    const columns = new RotationList(workspace, count);
    choosePencil(workspace, pencil);
    kernels.openWindow(start, end, rows.start, columns.start);
    const result = work(kernels);
    rows.end = kernels.endOfRowList();
    columns.end = kernels.endOfColumnList();
    for (const M of coefficientsOf(pencil)) {
      if (end < reach.end) rows.applyToRows(M.columnBlock(end, reach.end));
      if (reach.start < start) columns.applyToColumns(M.rowBlock(reach.start, start));
    }
    rows.applyToRows(B);
    columns.applyToColumns(C);
    return result;
  });
}

/** The kernels, with G as the rotation that they apply next. */
export function using(kernels: WindowKernels, { c, re, im }: Rotation): WindowKernels {
  kernels.chooseRotation(c, re, im);
  return kernels;
}
