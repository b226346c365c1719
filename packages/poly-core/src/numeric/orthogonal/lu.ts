import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { Dense, floatField } from '../dense/dense.js';
import { addProduct, inKernelMemory } from '../dense/kernels.js';
import { complexes } from '../scalars/arithmetic.js';

/** The rows `order` of A are L·U. */
export interface Lu {
  /** U, and below its diagonal L, whose diagonal of ones is not stored. */
  readonly factors: Dense;
  readonly order: number[];
  /** The sign of the permutation. */
  readonly sign: number;
}

/** Gaussian elimination with row pivoting of a square matrix; `null` at a pivot of exactly 0. */
export function factorLu(A: Dense, context: Context): Lu | null {
  const size = A.rows;
  const factors = A.copy();
  const order = range(size);
  let sign = 1;
  return inKernelMemory([factors], (M) => {
    for (let k = 0; k < size; k++) {
      if (size > 50) poll(context, 'pivots', k, size);
      let pivot = k;
      for (let i = k + 1; i < size; i++) if (M.abs(i, k) > M.abs(pivot, k)) pivot = i;
      if (M.abs(pivot, k) === 0) return null;
      if (pivot !== k) sign = -sign;
      M.swapRows(k, pivot);
      [order[k], order[pivot]] = [order[pivot], order[k]];
      const multipliers = divide(M.block(k + 1, size, k, k + 1), M.get(k, k));
      addProduct(
        M.block(k + 1, size, k + 1, size),
        multipliers,
        M.block(k, k + 1, k + 1, size),
        -1,
      );
    }
    return { factors, order, sign };
  });
}

/** A⁻¹·B */
export function solveLu({ factors, order }: Lu, B: Dense, context: Context): Dense {
  const size = factors.rows;
  const solution = B.select(order, range(B.columns));
  inKernelMemory([factors, solution], (LU, X) => {
    for (let k = 1; k < size; k++) {
      if (size > 50) poll(context, 'substitutions', k, size);
      addProduct(X.rowBlock(k, k + 1), LU.block(k, k + 1, 0, k), X.rowBlock(0, k), -1);
    }
    substituteBack(LU, X, context);
  });
  return solution;
}

/** X ← U⁻¹·X, for the upper triangle U of a matrix with no zero on its diagonal. */
export function substituteBack(U: Dense, X: Dense, context: Context): Dense {
  const size = U.rows;
  for (let k = size - 1; k >= 0; k--) {
    if (size > 50) poll(context, 'substitutions', size - k, size);
    const row = X.rowBlock(k, k + 1);
    addProduct(row, U.block(k, k + 1, k + 1, size), X.rowBlock(k + 1), -1);
    divide(row, U.get(k, k));
  }
  return X;
}

/** A⁻¹·B, or `null` at a pivot of exactly 0. It makes no rank decision. */
export function solveSquare(A: Dense, B: Dense, context: Context): Dense | null {
  const lu = factorLu(A, context);
  return lu && solveLu(lu, B, context);
}

export function determinantOfLu({ factors, sign }: Lu): Complex {
  return range(factors.rows).reduce(
    (z, k) => complexes.mul(z, factors.get(k, k)),
    complexes.fromNumber(sign),
  );
}

/** The determinant of a constant matrix in `R` and `C`. */
export function floatDeterminant<T>(A: Matrix<T>, context: Context): T {
  const lu = factorLu(Dense.of(A), context);
  return floatField(A.field).fromComplex(lu ? determinantOfLu(lu) : complexes.zero);
}

/** Divides in place. A real quotient is rounded once, so that one of integers is exact. */
function divide(M: Dense, divisor: Complex): Dense {
  if (M.complex) {
    const { re, im } = complexes.inv(divisor);
    return M.scale(re, im);
  }
  for (let i = 0; i < M.rows; i++) {
    for (let j = 0; j < M.columns; j++) M.re[M.at(i, j)] /= divisor.re;
  }
  return M;
}
