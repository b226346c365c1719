import { poll, type Context } from '../../base/runtime/context.js';
import { withFloatWorkspace } from '../dense/workspace.js';
import { PANEL } from './block-reflection.js';
import { choosePencil, type Bordered } from './bordered.js';
import { RotationList } from './rotation-list.js';
import { applyAdjoint, triangularize } from './triangularization.js';

/**
 * Makes A upper Hessenberg and E upper triangular, in a resident pencil (Moler and Stewart 1973).
 * The borders and the rows above a panel get its rotations together (Dackland and Kågström 1999).
 */
export function reduceToHessenbergTriangular(pencil: Required<Bordered>, context: Context): void {
  const { A, E, B, C } = pencil;
  const size = A.rows;
  const { reflections } = triangularize(E, false, context);
  for (const M of [A, B]) applyAdjoint(reflections, M, context);
  for (let first = 0; first < size - 2; first += PANEL) {
    poll(context, 'rotations', first, size);
    withFloatWorkspace((workspace) => {
      const { kernels } = workspace;
      const [rows, columns] = [0, 1].map(() => new RotationList(workspace, PANEL * size));
      choosePencil(workspace, pencil);
      kernels.openWindow(first, A.columns, rows.start, columns.start);
      for (let j = first; j < Math.min(first + PANEL, size - 2); j++) {
        const [earlierRows, earlierColumns] = [rows.end, columns.end];
        kernels.clearColumn(j, size);
        [rows.end, columns.end] = [kernels.endOfRowList(), kernels.endOfColumnList()];
        rows.applyToRows(A.columnBlock(j + 1), earlierRows);
        columns.applyToColumns(A.rowBlock(first), earlierColumns);
      }
      rows.applyToRows(B);
      for (const M of [A.rowBlock(0, first), E.rowBlock(0, first), C]) columns.applyToColumns(M);
    });
  }
}
