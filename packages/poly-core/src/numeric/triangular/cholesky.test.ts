import { constantMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cholesky, constantRank, Matrix, pivotedCholesky, R, toFloats } from '../../index.js';
import {
  expectBanded,
  expectClose,
  FIELD_PAIRS,
  gaussianMatrix,
  RUNS,
} from '../dense/floats.fixtures.js';

const gram = (M) => M.conjugateTranspose().mul(M);

function expectPivoted(A, rank) {
  const { R, permutation } = pivotedCholesky(A);
  expect(R.rows).toBe(rank);
  expectBanded(R, 0);
  expectClose(gram(R), A.select(permutation, permutation));
}

describe.each(FIELD_PAIRS)('in $name', ({ exact, floats }) => {
  it.each([0, 1, 5, 90])('factors a definite matrix of size %d', (size) => {
    const A = gram(gaussianMatrix(floats, size + 3, size));
    const factor = cholesky(A);
    expectBanded(factor, 0);
    expectClose(gram(factor), A);
    expect(factor.diagonal().every((entry) => floats.toComplex(entry).re > 0)).toBe(true);
  });

  it('finds the exact rank of a semidefinite matrix', () => {
    const property = fc.property(constantMatrices(exact, { size: 6 }), (M) =>
      expectPivoted(toFloats(gram(M), floats), constantRank(M)),
    );
    fc.assert(property, RUNS);
  });

  it('finds the rank in any units', () => {
    const M = gaussianMatrix(floats, 40, 75);
    expectPivoted(gram(M), 40);
    expectPivoted(gram(M.map((m, _, j) => floats.mul(m, floats.fromNumber(2 ** (j - 40))))), 40);
  });
});

it('refuses what is not definite, or not symmetric', () => {
  const of = (...rows) => Matrix.from(R, rows);
  expect(() => cholesky(of([1, 1], [1, 1]))).toThrow(/minor of order 2/);
  expect(() => cholesky(of([1, 1], [0, 1]))).toThrow(/symmetric/);
  expect(() => pivotedCholesky(of([0, 1], [1, 0]))).toThrow(/semidefinite/);
  expect(() => pivotedCholesky(of([1, 2], [2, 1]))).toThrow(/semidefinite/);
});
