import { constantMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hermitianEigenvalues, hermitianEigenvectors, Matrix, R, toFloats } from '../../index.js';
import {
  expectClose,
  expectOrthonormal,
  FIELD_PAIRS,
  gaussianMatrix,
  RUNS,
} from '../dense/floats.fixtures.js';

function expectDecomposition(M) {
  const A = M.add(M.conjugateTranspose());
  const { eigenvalues, V } = hermitianEigenvectors(A);
  expectClose(A.mul(V), V.mul(Matrix.diagonal(A.field, eigenvalues.map(A.field.fromNumber))));
  expectOrthonormal(V);
  expect(hermitianEigenvalues(A)).toEqual(eigenvalues.toSorted((a, b) => a - b));
}

it.each(FIELD_PAIRS)('diagonalizes a Hermitian matrix in $name', ({ exact, floats }) => {
  const squares = constantMatrices(exact, { size: 7, square: true });
  fc.assert(
    fc.property(squares, (M) => expectDecomposition(toFloats(M, floats))),
    RUNS,
  );
  expectDecomposition(gaussianMatrix(floats, 110, 110));
});

describe.each([1e-200, 1, 1e200])('at the scale %d', (scale) => {
  it('has the frequencies of a string', () => {
    const A = Matrix.build(R, 20, 20, (i, j) => scale * ([2, -1][Math.abs(i - j)] ?? 0));
    hermitianEigenvalues(A).forEach((value, k) =>
      expect(value / scale).toBeCloseTo(2 - 2 * Math.cos((Math.PI * (k + 1)) / 21), 13),
    );
  });
});

it('refuses a matrix that is not symmetric', () => {
  expect(() => hermitianEigenvalues(gaussianMatrix(R, 2, 2))).toThrow(/symmetric/);
});
