import { describe, expect, it } from 'vitest';
import {
  constantDeterminant,
  lyapunovFactor,
  Matrix,
  Q,
  qr,
  R,
  solveLyapunov,
  tabulate,
  toFloats,
} from '../../index.js';
import {
  expectBanded,
  expectClose,
  FIELD_PAIRS,
  gaussianMatrix,
  randomUnits,
  stableMatrix,
} from '../dense/floats.fixtures.js';

const H = (M) => M.conjugateTranspose();

function expectFactor(A, B, time) {
  const factor = lyapunovFactor(A, B, { time });
  expectBanded(factor, 0);
  expectClose(H(factor).mul(factor), solveLyapunov(A, B.mul(H(B)), { time }));
  return factor;
}

describe.each(['continuous', 'discrete'])('in %s time', (time) => {
  describe.each(FIELD_PAIRS)('in $name', ({ floats }) => {
    it.each([
      [0, 2],
      [3, 0],
      [1, 1],
      [2, 1],
      [4, 9],
      [9, 2],
      [50, 3],
    ])('factors the gramian of %d states and %d inputs in any units', (size, inputs) => {
      const [A, B] = [stableMatrix(floats, size, time), gaussianMatrix(floats, size, inputs, 2)];
      const factor = expectFactor(A, B, time);
      const [P, p] = randomUnits(floats, size);
      const scaled = lyapunovFactor(P.mul(A).mul(p), P.mul(B), { time }).mul(p);
      expectClose(H(scaled).mul(scaled), H(factor).mul(factor), 1e-11);
    });

    it('factors a singular gramian', () => {
      const A = stableMatrix(floats, 5, time);
      const B = gaussianMatrix(floats, 5, 1, 2);
      expectFactor(A.directSum(A), B.above(B), time);
      expectFactor(A.directSum(A), B.above(B.sub(B)), time);
    });
  });

  it.each([0, 1e-17, 1e-9])('keeps its accuracy at a pair with the imaginary part %d', (part) => {
    for (const coupling of [part, 1]) {
      const pair = Matrix.from(R, [
        [-0.5, coupling],
        [-(part ** 2) / (coupling || 1), -0.5],
      ]);
      const A = stableMatrix(R, 3, time)
        .directSum(pair)
        .map((a, i, j) => (i < 3 && j > 2 ? 1 : a));
      const B = Matrix.from(R, [[1], [2], [3], [1], [0]]);
      expectFactor(A, B, time);
      const { Q: U } = qr(gaussianMatrix(R, 5, 5));
      expectFactor(U.mul(A).mul(H(U)), U.mul(B), time);
    }
  });
});

it('resolves a gramian whose condition number is past 1/ε', () => {
  const A = Matrix.diagonal(
    Q,
    tabulate(16, (k) => -1 - k),
  );
  const B = Matrix.build(Q, 16, 1, () => Q.one);
  const determinant = constantDeterminant(solveLyapunov(A, B.mul(H(B))));
  const diagonal = lyapunovFactor(toFloats(A, R), toFloats(B, R)).diagonal();
  const logarithm = (n) => Math.log(Number(n));
  const expected = logarithm(determinant.n) - logarithm(determinant.d);
  expect(diagonal.reduce((sum, r) => sum + 2 * Math.log(r), 0)).toBeCloseTo(expected, 4);
});

it('names an eigenvalue that is not stable', () => {
  expect(() => lyapunovFactor(Matrix.diagonal(R, [-1, 2]), [[1], [1]])).toThrow(/eigenvalue 2 /);
  expect(() => lyapunovFactor(Matrix.from(R, [[-1]]), 1, { time: 'discrete' })).toThrow(/-1 /);
});
