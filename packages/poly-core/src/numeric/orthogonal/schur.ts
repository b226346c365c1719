import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireSquare } from '../../base/arrays/grid.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { irreducibleBlocks } from '../dense/graph.js';
import { moveToEnd } from '../qz/reordering.js';
import { schurBlocks } from '../qz/schur-form.js';
import { noBorder } from '../reductions/bordered.js';

export interface SchurOptions {
  /** Chooses the eigenvalues that come first. In `R` a conjugate pair moves together. */
  readonly first?: (eigenvalue: Complex) => boolean;
  /**
   * Permutes A first: to block triangular form, with the entries of each block shrinking down its
   * diagonal. Isolated eigenvalues then stay exact, and small ones of a graded matrix keep their digits.
   */
  readonly permute?: boolean;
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
  requireNoMisspeltOptions('schur', options, ['first', 'permute']);
  requireSquare('A', A);
  const given = Dense.of(A);
  const order = options.permute ? gradedOrder(given) : range(A.rows);
  const T = given.select(order, order);
  const form = {
    ...noBorder(T),
    A: T,
    B: Dense.identity(T.rows, T.complex).select(order, range(A.rows)),
  };
  const blocks = schurBlocks(form, context);
  const { first } = options;
  if (first) moveToEnd(form, blocks, (block) => !block.some(first), context);
  return {
    Q: form.B.adjoint().toMatrix(A.field),
    T: T.toMatrix(A.field),
    eigenvalues: blocks.flat(),
  };
}

function gradedOrder(A: Dense): number[] {
  return irreducibleBlocks(A).flatMap((states) => {
    const block = A.select(states, states);
    const sizes = states.map(
      (_, k) => block.rowBlock(k, k + 1).norm() * block.columnBlock(k, k + 1).norm(),
    );
    return range(states.length)
      .sort((a, b) => sizes[b] - sizes[a])
      .map((k) => states[k]);
  });
}
