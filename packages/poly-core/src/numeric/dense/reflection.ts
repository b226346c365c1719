import type { Dense } from './dense.js';
import { updateFromLeft, updateFromRight } from './product.js';

/** Householder's H = I − v·vᴴ, with ‖v‖² = 2. It is Hermitian and unitary. */
export interface Reflection {
  /** A column. */
  readonly v: Dense;
  /** The row vᴴ. */
  readonly vH: Dense;
}

/**
 * Overwrites the column x with H·x, which is zero below its first entry, and returns H.
 * It is `null` if x has that form already.
 */
export function reflectColumn(x: Dense): Reflection | null {
  if (x.rows < 2 || x.rowBlock(1).norm() === 0) return null;
  const v = x.copy();
  // A column that has underflowed would give an H that is not unitary.
  const boost = v.norm() < 1e-200 ? 2 ** 600 : 1;
  const norm = v.scale(boost).norm();
  v.scale(1 / norm);
  const size = v.abs(0, 0);
  const first = v.get(0, 0);
  const [re, im] = size > 1e-200 ? [first.re / size, first.im / size] : [1, 0];
  v.set(0, 0, first.re + re, first.im + im);
  v.scale(1 / Math.sqrt(1 + size));
  x.clear();
  x.set(0, 0, (-re * norm) / boost, (-im * norm) / boost);
  return { v, vH: v.adjoint() };
}

/** Overwrites the row x with x·H, which is zero after its first entry, and returns H. */
export function reflectRow(x: Dense): Reflection | null {
  const column = x.adjoint();
  const H = reflectColumn(column);
  if (H) x.assign(column.adjoint());
  return H;
}

/** A ← H·A */
export function applyLeft(H: Reflection | null, A: Dense): void {
  if (H && A.columns > 0) updateFromLeft(A, H.v, H.vH);
}

/** A ← A·H */
export function applyRight(A: Dense, H: Reflection | null): void {
  if (H && A.rows > 0) updateFromRight(A, H.v, H.vH);
}
