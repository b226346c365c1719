import { poll, type Context } from '../../base/runtime/context.js';
import type { Dense } from '../dense/dense.js';
import { addProduct, inKernelMemory, residentZeros } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import {
  applyLeft,
  applyRight,
  reflectColumn,
  reflectRow,
  type Reflection,
} from '../dense/reflection.js';
import { withFloatWorkspace, type FloatWorkspace } from '../dense/workspace.js';
import { PANEL, UNBLOCKED } from './block-reflection.js';

/** The reflections of the rows, and of the columns. */
type Sides = Record<'left' | 'right', (Reflection | null)[]>;

/** Overwrites a tall matrix with an upper bidiagonal one (Golub and Kahan 1965). */
export function bidiagonalize(A: Dense, context: Context): Sides {
  const { rows, columns } = A;
  const sides: Sides = { left: [], right: [] };
  const { left, right } = sides;
  inKernelMemory([A], (B) => {
    let k = 0;
    for (; columns - k > UNBLOCKED; k += PANEL) {
      poll(context, 'reflections', k, columns);
      withFloatWorkspace((workspace) =>
        reducePanel(B.block(k, rows, k, columns), sides, workspace),
      );
    }
    for (; k < columns; k++) {
      poll(context, 'reflections', k, columns);
      left.push(reflectColumn(B.block(k, rows, k, k + 1)));
      applyLeft(left[k], B.block(k, rows, k + 1, columns));
      right.push(reflectRow(B.block(k, k + 1, k + 1, columns)));
      applyRight(B.block(k + 1, rows, k + 1, columns), right[k]);
    }
  });
  return sides;
}

/**
 * Reduces the first `PANEL` rows and columns. Each reflection is an update of rank 1, and the matrix
 * stays A − X·Y until all are known (Dongarra, Sorensen and Hammarling 1989).
 */
function reducePanel(A: Dense, { left, right }: Sides, workspace: FloatWorkspace): void {
  const { rows, columns, complex } = A;
  const X = residentZeros(workspace, rows, 2 * PANEL, complex);
  const Y = residentZeros(workspace, 2 * PANEL, columns, complex);
  let rank = 0;
  const pending = (i: number, j: number): Dense[] => [
    A.block(i, rows, j, columns),
    X.block(i, rows, 0, rank),
    Y.block(0, rank, j, columns),
  ];
  const defer = (x: Dense, y: Dense): void => {
    X.block(rows - x.rows, rows, rank, rank + 1).assign(x);
    Y.block(rank, rank + 1, columns - y.columns, columns).assign(y);
    rank++;
  };

  for (let k = 0; k < PANEL; k++) {
    let [M, x, y] = pending(k, k);
    const H = reflectColumn(addProduct(M.columnBlock(0, 1), x, y.columnBlock(0, 1).copy(), -1));
    [M, x, y] = pending(k, k + 1);
    if (H) defer(H.v, addProduct(multiply(H.vH, M), multiply(H.vH, x), y, -1));

    [M, x, y] = pending(k, k + 1);
    const G = reflectRow(addProduct(M.rowBlock(0, 1), x.rowBlock(0, 1), y, -1));
    [M, x, y] = pending(k + 1, k + 1);
    if (G) defer(addProduct(multiply(M, G.v), x, multiply(y, G.v), -1), G.vH);
    left.push(H);
    right.push(G);
  }
  const [rest, x, y] = pending(PANEL, PANEL);
  addProduct(rest, x, y, -1);
}
