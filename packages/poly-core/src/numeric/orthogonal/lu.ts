import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { Dense, floatField } from '../dense/dense.js';
import { addProduct, inKernelMemory } from '../dense/kernels.js';
import { complexes } from '../scalars/arithmetic.js';
import { divide, LEAF, substituteBack, substituteForward } from '../triangular/substitution.js';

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
  const lu = { factors: A.copy(), order: range(A.rows), sign: 1 };
  const isRegular = inKernelMemory([lu.factors], (M) => {
    const swap = (k: number, pivot: number): void => {
      if (pivot !== k) lu.sign = -lu.sign;
      M.swapRows(k, pivot);
      [lu.order[k], lu.order[pivot]] = [lu.order[pivot], lu.order[k]];
    };
    return eliminate(M, 0, A.rows, swap, context);
  });
  return isRegular ? lu : null;
}

/** Factors the columns from `left`, without `right`, half by half (Toledo 1997). */
function eliminate(
  M: Dense,
  left: number,
  right: number,
  swap: (k: number, pivot: number) => void,
  context: Context,
): boolean {
  const size = M.rows;
  if (right - left > LEAF) {
    const half = (left + right) >> 1;
    poll(context, 'pivots', left, size);
    if (!eliminate(M, left, half, swap, context)) return false;
    const U = substituteForward(
      M.block(left, half, left, half),
      M.block(left, half, half, right),
      context,
    );
    addProduct(M.block(half, size, half, right), M.block(half, size, left, half), U, -1);
    return eliminate(M, half, right, swap, context);
  }
  for (let k = left; k < right; k++) {
    let pivot = k;
    for (let i = k + 1; i < size; i++) if (M.abs(i, k) > M.abs(pivot, k)) pivot = i;
    if (M.abs(pivot, k) === 0) return false;
    swap(k, pivot);
    const multipliers = divide(M.block(k + 1, size, k, k + 1), M.get(k, k));
    addProduct(
      M.block(k + 1, size, k + 1, right),
      multipliers,
      M.block(k, k + 1, k + 1, right),
      -1,
    );
  }
  return true;
}

/** A⁻¹·B */
export function solveLu({ factors, order }: Lu, B: Dense, context: Context): Dense {
  const solution = B.select(order, range(B.columns));
  inKernelMemory([factors, solution], (LU, X) =>
    substituteBack(LU, substituteForward(LU, X, context), context),
  );
  return solution;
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
