import {
  check,
  checkProduct,
  sum,
  towardsRight,
  type Check,
  type PolynomialMatrix,
  type Settings,
} from '@polymat/poly-core';
import type { GcdOptions, GcdResult } from '../divisors/gcd.js';
import { checkRowReduced } from './matrices.js';
import { checkKernelIndices } from './structure.js';

interface Pair extends GcdOptions {
  readonly A: PolynomialMatrix<unknown>;
  readonly B: PolynomialMatrix<unknown>;
}

export function checkGcd(
  given: Pair,
  result: GcdResult<unknown>,
  { field, context }: Omit<Settings, 'method'>,
): Check[] {
  const isLeft = given.side === 'left';
  const [A, B, R, A1, B1, X, Y] = [
    given.A,
    given.B,
    result.R,
    result.A1,
    result.B1,
    result.X,
    result.Y,
  ].map(towardsRight(given.side ?? 'right'));
  const { rank, degree, coprime, indices } = result;
  const F = A.above(B);
  return [
    checkProduct(
      isLeft ? 'R*[A1 B1] = [A B]' : '[A1; B1]*R = [A; B]',
      [A1.above(B1), R],
      F,
      context,
    ),
    checkProduct(isLeft ? 'A*X + B*Y = R' : 'X*A + Y*B = R', [X.beside(Y), F], R, context),
    checkRowReduced('R is reduced', R, context),
    check(
      'rank, degree and coprime describe R',
      rank === R.rows && degree === sum(R.rowDegrees()) && coprime === R.isIdentity(),
    ),
    ...(field.exact
      ? []
      : [check('there is one index for each dependent row', indices.length === F.rows - rank)]),
    checkKernelIndices(F, indices, context),
  ];
}
