import {
  check,
  checkAtRandomPoint,
  constantInverse,
  constantRank,
  maximum,
  range,
  sum,
  type Check,
  type Context,
  type Matrix,
  type StateSpace,
} from '@polymat/poly-core';
import { jacobsonMatrix, type ElementaryDivisor } from '../jacobson/blocks.js';

/** [B, A·B, …] while its rank grows, that rank, and the controllability indices. */
export function krylovMatrix<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  context: Context,
): { K: Matrix<T>; rank: number; indices: number[] } {
  const gains: number[] = [];
  let K = B.selectColumns([]);
  for (let block = B; sum(gains) < A.rows && gains.at(-1) !== 0; block = A.mul(block, context)) {
    K = K.beside(block);
    gains.push(constantRank(K, context) - sum(gains));
  }
  const indices = range(B.columns).map((j) => gains.filter((gain) => gain > j).length);
  return { K, rank: sum(gains), indices: indices.reverse() };
}

/**
 * Checks that an exact model has no hidden mode. With `E`, a change of variable that takes a
 * random point to infinity gives a standard model, and so tests the modes at infinity too.
 */
export function checkIrreducible<T>({ A, B, C, E }: StateSpace<T>, context: Context): Check {
  return checkAtRandomPoint(
    'controllable and observable',
    A.field,
    (at) => {
      let [F, G] = [at.matrix(A), at.matrix(B)];
      if (E && !E.isIdentity()) {
        const inverse = constantInverse(at.matrix(E).scale(at.point).sub(F), context);
        [F, G] = [inverse.mul(at.matrix(E), context), inverse.mul(G, context)];
      }
      const isReached = (M: Matrix<unknown>, first: Matrix<unknown>): boolean => {
        // Doubling the blocks between rank tests keeps a long chain cheap.
        let [K, block, rank] = [first, first, constantRank(first, context)];
        for (let count = 1, before = -1; rank < M.rows && rank > before; count *= 2) {
          K = K.beside(...range(count).map(() => (block = M.mul(block, context))));
          [before, rank] = [rank, constantRank(K, context)];
        }
        return rank === M.rows;
      };
      // A rank can only drop at an unlucky point, so a failure asks for another one.
      return (isReached(F, G) && isReached(F.transpose(), at.matrix(C).transpose())) || undefined;
    },
    context,
  );
}

/** Whether each row of [A, B] is a shift, or ends a block, and the blocks ascend in size. */
export function isControllerForm<T>(A: Matrix<T>, B: Matrix<T>): boolean {
  const { field } = A;
  const ends = range(A.rows).filter((i) => !B.selectRows([i]).isZero());
  const sizes = ends.map((end, k) => end - (ends[k - 1] ?? -1));
  const isShift = (i: number): boolean =>
    A.row(i).every((a, j) => field.equals(a, j === i + 1 ? field.one : field.zero));
  return (
    maximum(ends, -1) === A.rows - 1 &&
    isAscending(sizes) &&
    range(A.rows).every((i) => ends.includes(i) || isShift(i))
  );
}

export function checkJacobsonForm<T>(
  name: string,
  J: Matrix<T>,
  divisors: readonly ElementaryDivisor<T>[],
): Check {
  return check(
    `${name} is the Jacobson form of the elementary divisors`,
    J.equals(jacobsonMatrix(J.field, divisors)),
  );
}

export function isAscending(numbers: readonly number[]): boolean {
  return numbers.every((number, k) => k === 0 || numbers[k - 1] <= number);
}
