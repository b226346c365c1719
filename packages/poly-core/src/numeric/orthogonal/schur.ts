import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireSquare } from '../../base/arrays/grid.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { inKernelMemory } from '../dense/kernels.js';
import { rotateRows, rotationOnto } from '../dense/rotation.js';
import { complexes } from '../scalars/arithmetic.js';
import { noBorder } from './eigenvalues.js';
import {
  inBatch,
  rotatePencil,
  STEPS_PER_BATCH,
  type Bordered,
  type Window,
} from './hessenberg.js';
import { solveSquare } from './lu.js';
import { reduceToSchur } from './qz.js';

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

/** The Schur form in `R` or `C`. */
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
  if (first) {
    inKernelMemory([form.A, form.B], (A, B) =>
      moveToEnd({ ...form, A, B }, blocks, (block) => !block.some(first), context),
    );
  }
  return {
    Q: form.B.adjoint().toMatrix(A.field),
    T: T.toMatrix(A.field),
    eigenvalues: blocks.flat(),
  };
}

/** The eigenvalues of one diagonal block of a Schur form. */
export type SchurBlock = readonly Complex[];

/** Reduces A to its Schur form in place, and returns the diagonal blocks. */
export function schurBlocks(form: Bordered, context: Context): SchurBlock[] {
  const values = reduceToSchur(form, true, context);
  const blocks: SchurBlock[] = [];
  for (let k = 0; k < values.length;) {
    const size = k + 1 < values.length && form.A.abs(k + 1, k) !== 0 ? 2 : 1;
    blocks.push(values.slice(k, k + size));
    k += size;
  }
  return blocks;
}

/** Moves the chosen blocks to the end of the list, in the form and in the list alike. */
export function moveToEnd(
  form: Bordered,
  blocks: SchurBlock[],
  isChosen: (block: SchurBlock) => boolean,
  context: Context,
): void {
  let end = blocks.length;
  let row = blocks.reduce((total, block) => total + block.length, 0);
  for (let k = end - 1; k >= 0; k--) {
    const block = blocks[k];
    row -= block.length;
    if (!isChosen(block)) continue;
    poll(context, 'exchanges of eigenvalues', blocks.length - k, blocks.length);
    end--;
    for (let place = k, top = row; place < end;) {
      const stop = Math.min(place + STEPS_PER_BATCH, end);
      inBatch(form, { start: 0, end: form.A.columns }, top, (window) => {
        for (; place < stop; place++) {
          const passed = blocks[place + 1];
          exchange(form, top, block.length, passed.length, window);
          [blocks[place], blocks[place + 1]] = [passed, block];
          top += passed.length;
        }
      });
    }
  }
}

/** Exchanges the neighbouring blocks of sizes p and q at row `top` (Bai and Demmel 1993). */
function exchange(form: Bordered, top: number, p: number, q: number, window: Window): void {
  const { A } = form;
  const bottom = top + p + q;
  const basis = invariantBasis(A.block(top, bottom, top, bottom), p, q);
  for (let j = 0; j < q; j++) {
    for (let i = p + j - 1; i >= j; i--) {
      const G = rotationOnto(basis.get(i, j), basis.get(i + 1, j));
      rotateRows(basis, i, i + 1, G);
      rotatePencil(form, top + i, G, top, bottom, window);
    }
  }
  A.block(top + q, bottom, top, top + q).clear();
}

/** [X; I] with T₁₁·X − X·T₂₂ = −T₁₂, which spans the invariant subspace of the second block. */
function invariantBasis(T: Dense, p: number, q: number): Dense {
  const K = Dense.zeros(p * q, p * q, T.complex);
  const right = Dense.zeros(p * q, 1, T.complex);
  for (let row = 0; row < p * q; row++) {
    const [i, j] = [Math.floor(row / q), row % q];
    const { re, im } = T.get(i, p + j);
    right.set(row, 0, -re, -im);
    for (let column = 0; column < p * q; column++) {
      const [k, l] = [Math.floor(column / q), column % q];
      const entry = complexes.sub(
        j === l ? T.get(i, k) : complexes.zero,
        i === k ? T.get(p + l, p + j) : complexes.zero,
      );
      K.set(row, column, entry.re, entry.im);
    }
  }
  // Equal eigenvalues are parted by a rounding error.
  let X = solveSquare(K, right, {});
  for (let gap = Number.EPSILON * (T.norm() || 1); !X; gap *= 2) {
    X = solveSquare(K.shift(complexes.fromNumber(gap)), right, {});
  }
  const basis = Dense.zeros(p + q, q, T.complex);
  basis.rowBlock(0, p).assign(new Dense(p, q, X.planes));
  basis.rowBlock(p).shift(complexes.one);
  return basis;
}
