import type { Context } from '../../base/runtime/context.js';
import type { Dense } from '../dense/dense.js';
import { addProduct, residentZeros, withScratch } from '../dense/kernels.js';
import { withFloatWorkspace, type FloatWorkspace } from '../dense/workspace.js';
import { coefficientsOf, type Bordered } from '../reductions/bordered.js';
import { reduceToHessenberg } from '../reductions/hessenberg.js';
import { complexes } from '../scalars/arithmetic.js';
import { diagonalBlocks, type SchurBlock } from './blocks.js';
import { Reordering } from './reordering.js';
import type { Active, Span } from './window.js';

/** The error that an exchange may make, beside its two blocks: a few roundings of each rotation. */
const EXCHANGE_TOLERANCE = 20 * Number.EPSILON;

/**
 * Aggressive early deflation (Braman, Byers and Mathias 2002; Kågström and Kressner 2006). The Schur
 * form of a window at the end of an unreduced block turns the subdiagonal entry before it into a
 * spike. Each eigenvalue whose part of the spike is negligible splits off. Returns the others, which
 * make good shifts.
 */
export function deflateEarly(
  pencil: Active,
  window: Span,
  toSchurForm: (window: Bordered) => void,
  context: Context,
): SchurBlock[] {
  return withFloatWorkspace((workspace) => {
    const { start, end } = window;
    const size = end - start;
    const framed = framedCopy(pencil, window, workspace);
    const inner = withoutFrame(framed);
    toSchurForm(inner);

    const coupling = pencil.A.get(start, start - 1);
    const blocks = undeflatedBlocks(inner, complexes.abs(coupling));
    const kept = blocks.flat().length;
    if (kept === size) return blocks;

    const spike = framed.A.block(1, kept + 1, 0, 1);
    spike.assign(inner.B.block(0, kept, 0, 1)).scale(coupling.re, coupling.im);
    const [A, E, B] = [framed.A, framed.E, framed.B].map((M) => M?.rowBlock(0, kept + 1));
    reduceToHessenberg({ A: A as Dense, E, B: B as Dense, C: framed.C }, context);

    pencil.A.block(start, end, start - 1, end).assign(framed.A.rowBlock(1));
    if (inner.E) pencil.E?.block(start, end, start, end).assign(inner.E);
    transformRest(pencil, window, inner.B, inner.E ? inner.C : inner.B.adjoint());
    return blocks;
  });
}

/** A copy of the window, after a row and a column for the spike. B and C collect Qᴴ and Z. */
function framedCopy({ A, E }: Active, { start, end }: Span, workspace: FloatWorkspace): Bordered {
  const size = end - start + 1;
  const identity = (rows = size): Dense =>
    residentZeros(workspace, rows, size, A.complex).shift(complexes.one);
  const framed = (M: Dense): Dense => {
    const copy = identity();
    copy.block(1, size, 1, size).assign(M.block(start, end, start, end));
    return copy;
  };
  return { A: framed(A), E: E && framed(E), B: identity(), C: identity(E ? size : 0) };
}

function withoutFrame({ A, E, B, C }: Bordered): Bordered {
  const inner = (M: Dense): Dense => M.block(Math.min(1, M.rows), M.rows, 1, M.columns);
  return { A: inner(A), E: E && inner(E), B: inner(B), C: inner(C) };
}

/** Tests the last block that is left, and moves it to the front if its part of the spike counts. */
function undeflatedBlocks(window: Bordered, coupling: number): SchurBlock[] {
  const { A, B } = window;
  const blocks = diagonalBlocks(window);
  const reordering = new Reordering(window, blocks, EXCHANGE_TOLERANCE);
  for (let tested = 0, end = A.rows; tested < blocks.length;) {
    const block = blocks[blocks.length - 1];
    const top = end - block.length;
    const spike = coupling * B.block(top, end, 0, 1).norm();
    if (spike <= Number.EPSILON * (diagonalSize(A, top, end) + Number.EPSILON)) {
      blocks.pop();
      end = top;
    } else if (!reordering.partition(tested++, blocks.length, (other) => other !== block)) break;
  }
  return blocks;
}

/** About the modulus of the eigenvalues of a diagonal block of A. */
function diagonalSize(A: Dense, top: number, end: number): number {
  const rotation = end - top === 2 ? Math.sqrt(A.abs(top, top + 1) * A.abs(top + 1, top)) : 0;
  return A.abs(end - 1, end - 1) + rotation;
}

/** Multiplies the rows of the window by Qᴴ, and its columns by Z, outside of it. */
function transformRest(pencil: Active, { start, end }: Span, QH: Dense, Z: Dense): void {
  const { B, C, reach } = pencil;
  const replace = (M: Dense, left: Dense, right: Dense): void =>
    withScratch(M, M.rows, M.columns, (product) => M.assign(addProduct(product, left, right)));
  const coefficients = coefficientsOf(pencil);
  for (const M of [B, ...coefficients.map((M) => M.columnBlock(end, reach.end))]) {
    const rows = M.rowBlock(start, end);
    replace(rows, QH, rows);
  }
  for (const M of [C, ...coefficients.map((M) => M.rowBlock(reach.start, start))]) {
    const columns = M.columnBlock(start, end);
    replace(columns, columns, Z);
  }
}
