import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireSquare } from '../../base/arrays/grid.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { moveToEnd } from '../qz/reordering.js';
import { schurBlocks } from '../qz/schur-form.js';
import { noBorder } from '../reductions/bordered.js';

export type { SchurBlock } from '../qz/blocks.js';
export { moveToEnd, schurBlocks };

export interface SchurOptions {
  /** Chooses the eigenvalues that come first. In `R` a conjugate pair moves together. */
  readonly first?: (eigenvalue: Complex) => boolean;
}

/** A = Q·T·Qᴴ */
export interface Schur<Value> {
  /** Unitary. */
  readonly Q: Matrix<Value>;
  /** Upper triangular, but in `R` for one 2 × 2 block for each conjugate pair. */
  readonly T: Matrix<Value>;
  /** In the order of the diagonal of T. */
  readonly eigenvalues: Complex[];
}

/**
 * The Schur form in `R` or `C`, by the multishift QR iteration. Refuses with `no-convergence` if
 * `first` parts eigenvalues that are too close to be exchanged.
 */
export function schur<T>(
  A: Matrix<T>,
  options: SchurOptions = {},
  context: Context = {},
): Schur<T> {
  requireNoMisspeltOptions('schur', options, ['first']);
  requireSquare('A', A);
  const T = Dense.of(A);
  const form = { ...noBorder(T), A: T, B: Dense.identity(T.rows, T.complex) };
  const blocks = schurBlocks(form, context);
  const { first } = options;
  if (first) moveToEnd(form, blocks, (block) => !block.some(first), context);
  return {
    Q: form.B.adjoint().toMatrix(A.field),
    T: T.toMatrix(A.field),
    eigenvalues: blocks.flat(),
  };
}
