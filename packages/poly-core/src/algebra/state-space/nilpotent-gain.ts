import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { choosePrimitive } from '../fields/engine.js';
import { solveLinear } from '../linear/solve.js';
import { Matrix } from '../matrices/matrix.js';
import { krylovBasis } from './krylov.js';

/**
 * For a controllable pair with these controllability indices, a gain with (A − B·F)^μ = 0, where μ
 * is the largest of them. No gain does it with a lower power.
 */
export function nilpotentGain<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  indices: readonly number[],
  context: Context = {},
): Matrix<T> {
  const generic: typeof nilpotentGain<T> = () => byChains(A, B, context);
  return choosePrimitive(A.field, 'nilpotentGain', { generic })(A, B, indices, context);
}

/**
 * Let qⱼ be the row of the inverse Krylov matrix at the end of chain j. The states qⱼ·Aᵏ·x shift
 * along the chain, so it is enough to cancel the derivative qⱼ·A^(μⱼ−1)·(A·x + B·u) of the last.
 */
function byChains<T>(A: Matrix<T>, B: Matrix<T>, context: Context): Matrix<T> {
  const { field } = A;
  const { basis, lengths } = krylovBasis(A, B, context);
  const vectors = range(A.rows)
    .flatMap((power) => lengths.map((length) => ({ length, power })))
    .filter(({ length, power }) => power < length);
  const ends = range(A.rows).filter((k) => vectors[k].power === vectors[k].length - 1);
  const units = Matrix.identity(field, A.rows).selectColumns(ends);
  const q = (solveLinear(basis.transpose(), units, context) as Matrix<T>).transpose();
  const lastStates = ends.map((end, j) =>
    range(vectors[end].power).reduce((row) => row.mul(A, context), q.selectRows([j])),
  );
  const last = A.selectRows([]).above(...lastStates);
  return solveLinear(last.mul(B, context), last.mul(A, context), context) as Matrix<T>;
}
