import type { Complex } from '../../algebra/fields/field.js';
import { poll, type Context } from '../../base/runtime/context.js';
import type { Dense } from '../dense/dense.js';
import { addProduct, inKernelMemory } from '../dense/kernels.js';
import { complexes } from '../scalars/arithmetic.js';

/** A larger triangle is halved, so that most of the work is a matrix product. */
export const LEAF = 16;

/** X ← U⁻¹·X, for the upper triangle U of a matrix with no zero on its diagonal. */
export function substituteBack(U: Dense, X: Dense, context: Context): Dense {
  const size = U.rows;
  if (size <= LEAF) {
    for (let k = size - 1; k >= 0; k--) {
      const row = X.rowBlock(k, k + 1);
      addProduct(row, U.block(k, k + 1, k + 1, size), X.rowBlock(k + 1), -1);
      divide(row, U.get(k, k));
    }
    return X;
  }
  const half = size >> 1;
  poll(context, 'substitutions', half, size);
  inKernelMemory([U, X], (U, X) => {
    const [top, bottom] = [X.rowBlock(0, half), X.rowBlock(half)];
    substituteBack(U.block(half, size, half, size), bottom, context);
    addProduct(top, U.block(0, half, half, size), bottom, -1);
    substituteBack(U.block(0, half, 0, half), top, context);
  });
  return X;
}

/** X ← L⁻¹·X, where L has the entries of a matrix below its diagonal, and ones on it. */
export function substituteForward(L: Dense, X: Dense, context: Context): Dense {
  const size = L.rows;
  if (size <= LEAF) {
    for (let k = 1; k < size; k++) {
      addProduct(X.rowBlock(k, k + 1), L.block(k, k + 1, 0, k), X.rowBlock(0, k), -1);
    }
    return X;
  }
  const half = size >> 1;
  poll(context, 'substitutions', half, size);
  inKernelMemory([L, X], (L, X) => {
    const [top, bottom] = [X.rowBlock(0, half), X.rowBlock(half)];
    substituteForward(L.block(0, half, 0, half), top, context);
    addProduct(bottom, L.block(half, size, 0, half), top, -1);
    substituteForward(L.block(half, size, half, size), bottom, context);
  });
  return X;
}

/** Divides in place. A real quotient is rounded once, so that one of integers is exact. */
export function divide(M: Dense, divisor: Complex): Dense {
  if (M.complex) {
    const { re, im } = complexes.inv(divisor);
    return M.scale(re, im);
  }
  const { re } = M;
  for (let i = 0; i < M.rows; i++) {
    for (let j = 0; j < M.columns; j++) re[M.at(i, j)] /= divisor.re;
  }
  return M;
}
