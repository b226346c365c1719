import { constantMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { constantRank, GF, Matrix, Q, Qi, R, solveSylvester } from '../../index.js';
import {
  expectClose,
  FIELD_PAIRS,
  gaussianMatrix,
  randomUnits,
  RUNS,
  stableMatrix,
} from '../dense/floats.fixtures.js';

const leftSide = (A, B, X, time) =>
  time === 'discrete' ? A.mul(X).mul(B).sub(X) : A.mul(X).add(X.mul(B));

/** The matrix of X ↦ the left side, column by column. */
function operatorOf(A, B, time) {
  const { field } = A;
  const size = A.rows * B.rows;
  const unit = (k) =>
    Matrix.build(field, A.rows, B.rows, (i, j) => field.fromInteger(+(i * B.rows + j === k)));
  return Matrix.build(field, size, size, (i, k) => leftSide(A, B, unit(k), time).entries[i]);
}

describe.each(['continuous', 'discrete'])('in %s time', (time) => {
  it.each([Q, Qi, GF(7)])(
    'is exact in $name, or refuses exactly the singular equations',
    (field) => {
      const squares = constantMatrices(field, { size: 3, square: true });
      const property = fc.property(squares, squares, (A, B) => {
        const C = Matrix.build(field, A.rows, B.rows, (i, j) => field.fromInteger(i - 2 * j + 1));
        const solve = () => solveSylvester(A, B, C, { time });
        if (constantRank(operatorOf(A, B, time)) < A.rows * B.rows)
          expect(solve).toThrow(/no unique/);
        else expect(leftSide(A, B, solve(), time).equals(C)).toBe(true);
      });
      fc.assert(property, RUNS);
    },
  );

  describe.each(FIELD_PAIRS)('in $name', ({ floats }) => {
    it.each([
      [0, 3],
      [3, 0],
      [1, 1],
      [5, 2],
      [17, 45],
      [70, 3],
    ])('solves for %d × %d unknowns in any units', (rows, columns) => {
      const [A, B] = [stableMatrix(floats, rows, time), stableMatrix(floats, columns, time, 2)];
      const C = gaussianMatrix(floats, rows, columns, 3);
      const X = solveSylvester(A, B, C, { time });
      expectClose(leftSide(A, B, X, time), C);

      const [[P, p], [S, s]] = [randomUnits(floats, rows), randomUnits(floats, columns, 2)];
      const Y = solveSylvester(P.mul(A).mul(p), S.mul(B).mul(s), P.mul(C).mul(s), { time });
      expectClose(p.mul(Y).mul(S), X, 1e-11);
    });
  });
});

it('refuses a singular equation, and wrong shapes', () => {
  const A = gaussianMatrix(R, 4, 4);
  expect(() => solveSylvester(A, A.transpose().neg(), A)).toThrow(/negative of one of B/);
  expect(() => solveSylvester(Matrix.from(R, [[2]]), 0.5, 1, { time: 'discrete' })).toThrow(
    /inverse/,
  );
  expect(() => solveSylvester(A, 1, A)).toThrow(/C/);
});
