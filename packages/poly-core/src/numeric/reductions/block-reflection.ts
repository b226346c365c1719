import { Dense } from '../dense/dense.js';
import { addProduct, residentZeros } from '../dense/kernels.js';
import { multiply, updateFromLeft, updateFromRight } from '../dense/product.js';
import type { Reflection } from '../dense/reflection.js';
import { withFloatWorkspace, type FloatWorkspace } from '../dense/workspace.js';

/** The columns that a blocked algorithm reduces before it updates the others by matrix products. */
export const PANEL = 32;
/** With no more columns left than this, single reflections cost less than forming their block. */
export const UNBLOCKED = 3 * PANEL;

/**
 * Q = H₀·H₁·… = I − V·T·Vᴴ with an upper triangular T: the compact WY form of Schreiber and
 * Van Loan (1989), for up to `PANEL` reflections.
 */
export class BlockReflection {
  count = 0;
  private readonly columns: Dense;
  private readonly rows: Dense;
  private readonly triangle: Dense;

  constructor(
    workspace: FloatWorkspace,
    readonly size: number,
    complex: boolean,
  ) {
    this.columns = residentZeros(workspace, size, PANEL, complex);
    this.rows = residentZeros(workspace, PANEL, size, complex);
    this.triangle = Dense.identity(PANEL, complex);
  }

  get V(): Dense {
    return this.columns.columnBlock(0, this.count);
  }

  get VH(): Dense {
    return this.rows.rowBlock(0, this.count);
  }

  get T(): Dense {
    return this.triangle.block(0, this.count, 0, this.count);
  }

  /** Q ← Q·H, for an H that acts on the last coordinates. Returns Vᴴ·v, for the earlier V. */
  append({ v, vH }: Reflection): Dense {
    const { count, size } = this;
    const first = size - v.rows;
    const overlap = multiply(this.VH.columnBlock(first), v);
    addProduct(this.triangle.block(0, count, count, count + 1), this.T, overlap, -1);
    this.columns.block(first, size, count, count + 1).assign(v);
    this.rows.block(count, count + 1, first, size).assign(vH);
    this.count++;
    return overlap;
  }

  /** M ← Qᴴ·M */
  applyAdjointLeft(M: Dense): void {
    if (this.count === 0 || M.columns === 0) return;
    const { V, VH } = this;
    const TH = this.T.adjoint();
    if (M.columns < PANEL) addProduct(M, V, multiply(TH, multiply(VH, M)), -1);
    else updateFromLeft(M, V, multiply(TH, VH));
  }

  /** M ← M·Q */
  applyRight(M: Dense): void {
    if (this.count > 0 && M.rows > 0) updateFromRight(M, this.V, multiply(this.T, this.VH));
  }

  /** M ← M·Qᴴ */
  applyAdjointRight(M: Dense): void {
    if (this.count === 0 || M.rows === 0) return;
    updateFromRight(M, this.V, multiply(this.T.adjoint(), this.VH));
  }
}

/** Runs work on the product of a panel of ever shorter reflections, unless all are `null`. */
export function withBlockReflection(
  panel: readonly (Reflection | null)[],
  work: (Q: BlockReflection) => void,
): void {
  const reflections = panel.filter((H) => H !== null);
  if (reflections.length === 0) return;
  const [{ v }] = reflections;
  withFloatWorkspace((workspace) => {
    const Q = new BlockReflection(workspace, v.rows, v.complex);
    for (const H of reflections) Q.append(H);
    work(Q);
  });
}
