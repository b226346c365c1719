import type { Complex } from '../../algebra/fields/field.js';
import { fieldMatrix, type Matrix } from '../../algebra/matrices/matrix.js';
import type { PlainMatrix } from '../../algebra/scalars/plain-values.js';
import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import { requireKnownOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import type { SchurBlock } from '../qz/blocks.js';
import { moveToEnd } from '../qz/reordering.js';
import { schurBlocks } from '../qz/schur-form.js';
import type { Bordered } from '../reductions/bordered.js';
import type { SchurOptions } from './schur.js';

/** A = Q·S·Zᴴ and E = Q·T·Zᴴ, for unitary Q and Z. */
export interface GeneralizedSchur<Value> {
  readonly Q: Matrix<Value>;
  readonly Z: Matrix<Value>;
  /** Upper triangular, but in `R` for one 2 × 2 block for each conjugate pair. */
  readonly S: Matrix<Value>;
  /** Upper triangular. */
  readonly T: Matrix<Value>;
  /**
   * In the order of the diagonal. Where that of T is 0 to working precision, the real part is
   * `Infinity`; or `NaN` if that of S is too, which shows a singular pencil.
   */
  readonly eigenvalues: Complex[];
}

/**
 * The generalized Schur form of the pencil sE − A in `R` or `C`, by the multishift QZ iteration.
 * E may be singular. The leading columns of Z span the deflating subspace of the `first` eigenvalues.
 */
export function generalizedSchur<T>(
  A: Matrix<T>,
  E: Matrix<T> | PlainMatrix<T>,
  options: SchurOptions = {},
  context: Context = {},
): GeneralizedSchur<T> {
  requireKnownOptions('generalizedSchur', options, ['first']);
  const { field, rows } = A;
  const mass = fieldMatrix(field, E);
  requireSquare('A', A);
  requireShape('E', mass, A);
  const pencil = { A: Dense.of(A), E: Dense.of(mass) };
  const [B, C] = [0, 1].map(() => Dense.identity(rows, pencil.A.complex));
  const form = { ...pencil, B, C };
  const blocks = withInfinite(form, schurBlocks(form, context));
  const { first } = options;
  if (first) moveToEnd(form, blocks, (block) => !block.some(first), context);
  return {
    Q: B.adjoint().toMatrix(field),
    Z: C.toMatrix(field),
    S: form.A.toMatrix(field),
    T: form.E.toMatrix(field),
    eigenvalues: blocks.flat(),
  };
}

/**
 * Marks the infinite and the indeterminate eigenvalues of a generalized Schur form. An entry counts
 * as 0 within the backward error of the reduction, size · ε times the norm.
 */
export function withInfinite({ A, E }: Bordered, blocks: readonly SchurBlock[]): SchurBlock[] {
  if (!E) return [...blocks];
  const [errorOfA, errorOfE] = [A, E].map((M) => M.rows * Number.EPSILON * M.norm());
  let end = 0;
  return blocks.map((block) => {
    const k = end;
    end += block.length;
    if (block.length > 1 || E.abs(k, k) > errorOfE) return block;
    return [{ re: A.abs(k, k) > errorOfA ? Infinity : NaN, im: 0 }];
  });
}
