import { poll, type Context } from '../../base/runtime/context.js';
import { addProduct, residentZeros } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { applyLeft, applyRight, reflectColumn } from '../dense/reflection.js';
import { withFloatWorkspace, type FloatWorkspace } from '../dense/workspace.js';
import { BlockReflection, PANEL, UNBLOCKED } from './block-reflection.js';
import { withResidentPencil, type Bordered } from './bordered.js';
import { reduceToHessenbergTriangular } from './hessenberg-triangular.js';

/** Makes A upper Hessenberg, and E upper triangular. */
export function reduceToHessenberg(pencil: Bordered, context: Context): void {
  withResidentPencil(pencil, ({ A, E, B, C }) => {
    if (E) reduceToHessenbergTriangular({ A, E, B, C }, context);
    else reduceByReflections({ A, B, C }, context);
  });
}

function reduceByReflections(form: Bordered, context: Context): void {
  const { A, B, C } = form;
  const size = A.rows;
  let k = 1;
  for (; size - k > UNBLOCKED; k += PANEL) {
    poll(context, 'reflections', k, size);
    withFloatWorkspace((workspace) => reducePanel(form, k, workspace));
  }
  for (; k < size - 1; k++) {
    poll(context, 'reflections', k, size);
    const H = reflectColumn(A.block(k, size, k - 1, k));
    applyLeft(H, A.block(k, size, k, A.columns));
    applyLeft(H, B.rowBlock(k));
    applyRight(A.columnBlock(k, size), H);
    applyRight(C.columnBlock(k, size), H);
  }
}

/**
 * Reduces `PANEL` columns by reflections of the rows from `first` on. With Y = A·V·T, the similarity
 * is A ← Qᴴ·(A − Y·Vᴴ), which a column gets only when its turn comes (Quintana-Ortí and van de Geijn 2006).
 */
function reducePanel({ A, B, C }: Bordered, first: number, workspace: FloatWorkspace): void {
  const size = A.rows;
  const lower = A.rowBlock(first);
  const Q = new BlockReflection(workspace, lower.rows, A.complex);
  const products = residentZeros(workspace, lower.rows, PANEL, A.complex);
  for (let k = 0; k < PANEL; k++) {
    const Y = products.columnBlock(0, Q.count);
    const place = lower.columnBlock(first + k - 1, first + k);
    const column = place.copy();
    if (k > 0) addProduct(column, Y, Q.VH.columnBlock(k - 1, k).copy(), -1);
    Q.applyAdjointLeft(column);
    const H = reflectColumn(column.rowBlock(k));
    place.assign(column);
    if (!H) continue;
    const y = multiply(lower.columnBlock(first + k, size), H.v);
    addProduct(y, Y, Q.append(H), -1);
    products.columnBlock(Y.columns, Q.count).assign(y);
  }
  const next = first + PANEL - 1;
  const Y = products.columnBlock(0, Q.count);
  addProduct(lower.columnBlock(next, size), Y, Q.VH.columnBlock(PANEL - 1), -1);
  for (const M of [lower.columnBlock(next), B.rowBlock(first)]) Q.applyAdjointLeft(M);
  for (const M of [A.rowBlock(0, first), C]) Q.applyRight(M.columnBlock(first, size));
}
