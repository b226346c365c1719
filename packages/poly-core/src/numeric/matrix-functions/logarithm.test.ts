import { describe, expect, it } from 'vitest';
import {
  C,
  constantInverse,
  eigenvalues,
  Matrix,
  matrixExponential,
  matrixLogarithm,
  R,
} from '../../index.js';
import {
  expectClose,
  FIELD_PAIRS,
  gaussianMatrix,
  randomUnits,
  stableMatrix,
} from '../dense/floats.fixtures.js';

const of = (...rows) => Matrix.from(R, rows);

describe.each(FIELD_PAIRS)('in $name', ({ floats }) => {
  describe.each([0, 1, 2, 7, 40])('with %d states', (size) => {
    it.each([1e-6, 1e-3, 0.05, 0.3, 3.3])(
      'undoes the exponential at the scale %d, in any units',
      (scale) => {
        const X = stableMatrix(floats, size, 'discrete').scale(scale);
        const A = matrixExponential(X);
        expectClose(matrixLogarithm(A), X, 1e-13);
        const [P, p] = randomUnits(floats, size);
        expectClose(p.mul(matrixLogarithm(P.mul(A).mul(p))).mul(P), X, 1e-13 / Math.min(scale, 1));
      },
    );
  });
});

it('takes the principal branch of a rotation', () => {
  const A = matrixExponential(of([0, 4], [-4, 0]));
  expectClose(matrixLogarithm(A), of([0, 4 - 2 * Math.PI], [2 * Math.PI - 4, 0]));
});

it('has the series of a Jordan block, and keeps a tiny eigenvalue', () => {
  expectClose(
    matrixLogarithm(of([1, 9, 0], [0, 1, 9], [0, 0, 1])),
    of([0, 9, -40.5], [0, 0, 9], [0, 0, 0]),
    1e-15,
  );
  const X = of([-100, 0], [1, -1]);
  expectClose(matrixLogarithm(matrixExponential(X)), X, 1e-14);
});

it('gives negative eigenvalues the angle π in C', () => {
  const P = gaussianMatrix(C, 4, 4);
  const A = P.mul(Matrix.diagonal(C, [-1, -1, -2, 3])).mul(constantInverse(P));
  const X = matrixLogarithm(A);
  expectClose(matrixExponential(X), A);
  expect(eigenvalues(X).filter(({ im }) => Math.abs(im - Math.PI) < 1e-9)).toHaveLength(3);
});

it('refuses where there is no real principal logarithm', () => {
  expect(() => matrixLogarithm(of([1, 2], [2, 4]))).toThrow(/singular/);
  expect(() => matrixLogarithm(of([1, 2], [0, -0.5]))).toThrow(/negative eigenvalue -0.5/);
  for (const [size, value] of [
    [2, -1],
    [4, -1],
    [2, 0],
    [3, 0],
  ]) {
    const J = Matrix.build(R, size, size, (i, j) => (i === j ? value : +(j === i + 1)));
    for (let seed = 1; seed <= 20; seed++) {
      const P = gaussianMatrix(R, size, size, seed);
      expect(() => matrixLogarithm(P.mul(J).mul(constantInverse(P)))).toThrow(/logarithm/);
    }
  }
});
