import { constantMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { Matrix, qr, R, singularValues, svd, toFloats } from '../../index.js';
import {
  expectBanded,
  expectClose,
  expectOrthonormal,
  FIELD_PAIRS,
  gaussianMatrix,
  RUNS,
} from '../dense/floats.fixtures.js';
import fc from 'fast-check';

function expectSvd(A, full) {
  const { U, singularValues: values, V } = svd(A, { full });
  const shape = { rows: U.columns, columns: V.columns };
  const S = Matrix.diagonal(A.field, values.map(A.field.fromNumber), shape);
  expectClose(U.mul(S).mul(V.conjugateTranspose()), A);
  expectOrthonormal(U);
  expectOrthonormal(V);
  expect([U.columns, V.columns]).toEqual(
    full ? [A.rows, A.columns] : [values.length, values.length],
  );
  expect(values).toEqual(values.map(Math.abs).sort((a, b) => b - a));
  expect(singularValues(A)).toEqual(values);
}

function expectQr(A, full, pivoting) {
  const { Q, R, permutation } = qr(A, { full, pivoting });
  expectClose(Q.mul(R), A.selectColumns(permutation));
  expectOrthonormal(Q);
  expectBanded(R, 0);
  const sizes = R.diagonal().map(A.field.abs);
  if (pivoting) expect(sizes.every((size, k) => !(sizes[k + 1] > size + 1e-12))).toBe(true);
}

describe.each(FIELD_PAIRS)('in $name', ({ exact, floats }) => {
  const matrices = constantMatrices(exact, { size: 6 }).map((A) => toFloats(A, floats));

  it('svd factors every shape', () => {
    fc.assert(fc.property(matrices, fc.boolean(), expectSvd), RUNS);
  });

  it('svd factors a large matrix of low rank', () => {
    expectSvd(gaussianMatrix(floats, 71, 9).mul(gaussianMatrix(floats, 9, 58, 2)), true);
  });

  it('qr factors every shape', () => {
    fc.assert(fc.property(matrices, fc.boolean(), fc.boolean(), expectQr), RUNS);
  });

  it.each([
    [150, 135],
    [128, 64],
    [40, 170],
  ])('the blocked forms factor %d × %d', (rows, columns) => {
    const A = gaussianMatrix(floats, rows, columns);
    const deficient = A.sliceColumns(0, 9).mul(gaussianMatrix(floats, 9, columns, 2));
    for (const full of [false, true]) {
      expectSvd(A, full);
      expectQr(A, full, false);
      expectQr(full ? A : deficient, full, true);
    }
  });
});

it.each([1e-300, 1e300])('singular values scale with a factor of %d', (factor) => {
  const [large, small] = singularValues(
    Matrix.from(R, [
      [3, 0],
      [4, 5],
    ]).scale(factor),
  );
  expect(large / factor).toBeCloseTo(Math.sqrt(45), 12);
  expect(small / factor).toBeCloseTo(Math.sqrt(5), 12);
});

it('refuses data that has overflowed', () => {
  expect(() => svd(Matrix.from(R, [[Infinity]]))).toThrow(/range of double precision/);
});
