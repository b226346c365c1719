import { describe, expect, it } from 'vitest';
import { hermitianEigenvectors, Matrix, matrixExponential, R } from '../../index.js';
import { expectClose, FIELD_PAIRS, gaussianMatrix, randomUnits } from '../dense/floats.fixtures.js';

const of = (...rows) => Matrix.from(R, rows);

describe.each(FIELD_PAIRS)('in $name', ({ floats }) => {
  it.each([0, 1, 7, 40])('exp(A)·exp(−A) = I for %d states, in any units', (size) => {
    const A = gaussianMatrix(floats, size, size).scale(0.5);
    const F = matrixExponential(A);
    expectClose(F.mul(matrixExponential(A.neg())), Matrix.identity(floats, size), 1e-10);
    const [P, p] = randomUnits(floats, size);
    expectClose(p.mul(matrixExponential(P.mul(A).mul(p))).mul(P), F);
  });

  it.each([1e-9, 1e-3, 0.02, 0.1, 0.2, 0.5, 3, 20])(
    'agrees with the eigenvalues at the scale %d',
    (scale) => {
      const W = gaussianMatrix(floats, 6, 6).scale(scale);
      const A = W.add(W.conjugateTranspose());
      const { eigenvalues, V } = hermitianEigenvectors(A);
      const D = Matrix.diagonal(
        floats,
        eigenvalues.map((x) => floats.fromNumber(Math.exp(x))),
      );
      expectClose(
        matrixExponential(A),
        V.mul(D).mul(V.conjugateTranspose()),
        4e-15 * (1 + 20 * scale),
      );
    },
  );
});

it('the exponential of a generator of rotations turns by its angle', () => {
  const [c, s] = [Math.cos(30), Math.sin(30)];
  expectClose(matrixExponential(of([0, 3e7], [-3e-5, 0])), of([c, 1e6 * s], [-1e-6 * s, c]));
});

it.each([1e4, 1e12, 1e200])('keeps a slow lag behind one that is %d times as fast', (fast) => {
  const F = matrixExponential(of([-fast, 0], [fast, -1]));
  expectClose(F, of([0, 0], [(Math.exp(-1) * fast) / (fast - 1), Math.exp(-1)]), 1e-15);
});

it('sums the series of a nilpotent matrix', () => {
  const F = matrixExponential(of([0, 1e6, 0], [0, 0, 1e6], [0, 0, 0]));
  expectClose(F, of([1, 1e6, 5e11], [0, 1, 1e6], [0, 0, 1]), 1e-15);
});

it('refuses a result past the range of doubles', () => {
  expect(() => matrixExponential(of([800, 1], [1, 0]))).toThrow(/range of double precision/);
});
