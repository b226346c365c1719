import { check, checkProduct, defineCommand, input, sum, towardsRight } from '@polymat/poly-core';
import { checkRowReduced } from '../checks/matrices.js';
import { checkKernelIndices } from '../checks/structure.js';
import { gcd } from '../divisors/gcd.js';

export const gcdCommand = defineCommand({
  name: 'gcd',
  summary: 'The greatest common divisor of two polynomial matrices',
  inputs: {
    A: input.polynomialMatrix('the first matrix'),
    B: input.polynomialMatrix('the second matrix'),
    side: input.optional(
      input.choice(['right', 'left'], 'the side of the divisor; right by default'),
    ),
  },
  methods: {
    sylvester: 'the shifted echelon form of the Sylvester matrix; Bitmead et al. 1978, section III',
    bezoutian: 'the echelon form of the Bezoutian matrix; Bitmead et al. 1978, section IV',
  },
  example: {
    A: '[2*s^2 + 3*s + 5, s^3 + 4*s + 2; s^2 + s - 1, s^2 + s - 1]',
    B: '[2*s + 1, s^2 + 1; s^2 + 2*s + 1, s^2 + 2*s]',
  },
  run: ({ A, B, side }, { method, context }) => gcd(A, B, { side, method }, context),
  verify(given, result, { field, context }) {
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
      field.exact
        ? checkKernelIndices(F, indices, context)
        : check('there is one index for each dependent row', indices.length === F.rows - rank),
    ];
  },
});
