import { describe, expect, it } from 'vitest';
import {
  constantInverse,
  eigenvalues,
  Matrix,
  matrixExponential,
  R,
  solveLyapunov,
  solveRiccati,
} from '../../index.js';
import { expectClose, FIELD_PAIRS, gaussianMatrix } from '../dense/floats.fixtures.js';

describe.each(FIELD_PAIRS)('in $name', ({ floats }) => {
  describe.each([0, 1, 7])('with %d states', (size) => {
    const [A, B] = [gaussianMatrix(floats, size, size), gaussianMatrix(floats, size, 2, 2)];
    const AH = A.conjugateTranspose();
    const G = B.mul(B.conjugateTranspose());
    const I = Matrix.identity(floats, size);
    const problem = { A, B, Q: I, R: Matrix.identity(floats, 2) };

    it('exp(A)·exp(−A) = I', () => {
      expectClose(matrixExponential(A).mul(matrixExponential(A.neg())), I, 1e-10);
    });

    it('solves both Lyapunov equations', () => {
      const X = solveLyapunov(A, G);
      expectClose(A.mul(X).add(X.mul(AH)), G.neg(), 1e-10);
      const Y = solveLyapunov(A, G, { time: 'discrete' });
      expectClose(A.mul(Y).mul(AH).add(G), Y, 1e-10);
    });

    it('finds the stabilizing solution of the continuous Riccati equation', () => {
      const X = solveRiccati(problem);
      expectClose(AH.mul(X).add(X.mul(A)).add(I), X.mul(G).mul(X), 1e-9);
      expect(eigenvalues(A.sub(G.mul(X))).filter(({ re }) => re >= 0)).toEqual([]);
    });

    it('finds the stabilizing solution of the discrete Riccati equation', () => {
      const X = solveRiccati(problem, { time: 'discrete' });
      const closed = constantInverse(I.add(G.mul(X))).mul(A);
      expectClose(AH.mul(X).mul(closed).add(I), X, 1e-8);
      expect(eigenvalues(closed).filter(({ re, im }) => Math.hypot(re, im) >= 1)).toEqual([]);
    });
  });
});

it('the exponential of a generator of rotations turns by its angle', () => {
  const [c, s] = [Math.cos(30), Math.sin(30)];
  expectClose(
    matrixExponential(
      Matrix.from(R, [
        [0, 3e7],
        [-3e-5, 0],
      ]),
    ),
    Matrix.from(R, [
      [c, 1e6 * s],
      [-1e-6 * s, c],
    ]),
  );
});

it('refuses equations without a solution', () => {
  const [zero, one] = [Matrix.zeros(R, 1, 1), Matrix.identity(R, 1)];
  expect(() => solveLyapunov(zero, one)).toThrow(/no unique solution/);
  expect(() => solveRiccati({ A: one, B: zero, Q: one, R: one })).toThrow(/no stabilizing/);
  expect(() => solveRiccati({ A: one, B: one, Q: one, R: zero })).toThrow(/invertible/);
});
