import { constantMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withFallbackKernels } from '../../algebra/machine/kernel-set.js';
import {
  constantInverse,
  eigenvalues,
  generalizedSchur,
  Matrix,
  R,
  toFloats,
} from '../../index.js';
import {
  expectBanded,
  expectClose,
  expectOrthonormal,
  expectSamePoints,
  FIELD_PAIRS,
  gaussianMatrix,
  RUNS,
} from '../dense/floats.fixtures.js';

const first = ({ re, im }) => Math.hypot(re, im) < 0.9;

function expectOrderedForm(A, E) {
  const { Q, Z, S, T, eigenvalues: values } = generalizedSchur(A, E, { first });
  expectClose(Q.mul(S).mul(Z.conjugateTranspose()), A);
  expectClose(Q.mul(T).mul(Z.conjugateTranspose()), E);
  [Q, Z].forEach(expectOrthonormal);
  expectBanded(S, A.field === R ? 1 : 0);
  expectBanded(T, 0);
  const count = values.filter(first).length;
  expect(values.slice(0, count).every(first)).toBe(true);
  expect(S.sliceRows(count).sliceColumns(0, count).isZero()).toBe(true);
  const leading = (M) => M.sliceRows(0, count).sliceColumns(0, count);
  return { values, chosen: values.slice(0, count), S: leading(S), T: leading(T) };
}

describe.each(FIELD_PAIRS)('in $name', ({ exact, floats }) => {
  it('reduces any pencil, also a singular one', () => {
    const squares = constantMatrices(exact, { size: 7, square: true });
    const property = fc.property(squares, squares, (A, E) => {
      const size = Math.min(A.rows, E.rows);
      const cut = (M) => toFloats(M.sliceRows(0, size).sliceColumns(0, size), floats);
      expectOrderedForm(cut(A), cut(E));
    });
    fc.assert(property, { ...RUNS, numRuns: 300 });
  });

  it.each([0, 1, 2, 9, 50, 260])('orders the eigenvalues of a pencil of size %d', (size) => {
    const [A, E] = [1, 2].map((seed) => gaussianMatrix(floats, size, size, seed));
    const { values, chosen, S, T } = expectOrderedForm(A, E);
    expectSamePoints(values, eigenvalues(constantInverse(E).mul(A)), 1e-8);
    expectSamePoints(chosen, eigenvalues(constantInverse(T).mul(S)), 1e-8);
  });

  it.each([6, 240])('finds the infinite eigenvalues among %d', (size) => {
    const A = gaussianMatrix(floats, size, size);
    const E = gaussianMatrix(floats, size, size, 2).map((e, _, j) => (j % 2 ? e : floats.zero));
    const { values } = expectOrderedForm(A, E);
    expect(values.filter(({ re }) => re === Infinity)).toHaveLength(size / 2);
  });

  it('runs on the JavaScript kernels', () => {
    const [A, E] = [1, 2].map((seed) => gaussianMatrix(floats, 45, 45, seed));
    withFallbackKernels(() => expectOrderedForm(A, E));
  });
});

it('does not depend on the sizes of A and E', () => {
  const [A, E] = [1, 2].map((seed) => gaussianMatrix(R, 8, 8, seed));
  const scaled = generalizedSchur(A.scale(1e-120), E.scale(1e100)).eigenvalues;
  expectSamePoints(
    scaled.map(({ re, im }) => ({ re: re * 1e220, im: im * 1e220 })),
    generalizedSchur(A, E).eigenvalues,
  );
});

it('shows a singular pencil, and refuses one that is not square', () => {
  const A = Matrix.diagonal(R, [1, 0]);
  expect(generalizedSchur(A, A).eigenvalues.map(({ re }) => re)).toEqual([1, NaN]);
  expect(() => generalizedSchur(A, [[1, 2]])).toThrow(/E/);
});
