import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  ascending,
  constantInverse,
  eigenvalues,
  generalizedEigenvalues,
  Matrix,
  pencilStructure,
  qr,
  R,
} from '../../index.js';
import { expectSamePoints, FIELD_PAIRS, gaussianMatrix, RUNS } from '../dense/floats.fixtures.js';

describe.each(FIELD_PAIRS)('in $name', ({ floats }) => {
  const band = (rows, columns, shift) =>
    Matrix.build(floats, rows, columns, (i, j) => floats.fromNumber(+(j === i + shift)));
  const sizes = (least) =>
    fc.array(fc.integer({ min: least, max: 3 }), { maxLength: 2 }).map(ascending);

  it('recovers the blocks of a Kronecker form in any basis', () => {
    const property = fc.property(
      sizes(0),
      sizes(0),
      sizes(1),
      fc.nat(4),
      fc.nat(),
      (left, right, infinite, finite, seed) => {
        const F = gaussianMatrix(floats, finite, finite, seed);
        const blocks = [
          ...left.map((k) => [band(k + 1, k, -1), band(k + 1, k, 0)]),
          ...right.map((k) => [band(k, k + 1, 1), band(k, k + 1, 0)]),
          ...infinite.map((k) => [band(k, k, 0), band(k, k, 1)]),
        ];
        const A = F.directSum(...blocks.map(([block]) => block));
        const E = band(finite, finite, 0).directSum(...blocks.map(([, block]) => block));
        const [U, V] = [A.rows, A.columns].map(
          (size, k) => qr(gaussianMatrix(floats, size, size, seed + k + 1)).Q,
        );
        const structure = pencilStructure(U.mul(A).mul(V), U.mul(E).mul(V));
        expect(structure).toMatchObject({
          leftIndices: left,
          rightIndices: right,
          infiniteBlocks: infinite,
          rank: A.columns - right.length,
        });
        expectSamePoints(structure.eigenvalues, eigenvalues(F));
      },
    );
    fc.assert(property, RUNS);
  });

  it.each([1, 2, 3, 30])('QZ agrees with the eigenvalues of E⁻¹·A at size %d', (size) => {
    const [A, E] = [1, 2].map((seed) => gaussianMatrix(floats, size, size, seed));
    expectSamePoints(generalizedEigenvalues(A, E), eigenvalues(constantInverse(E).mul(A)));
  });
});

it('refuses the eigenvalues of a singular pencil', () => {
  const M = Matrix.diagonal(R, [1, 0]);
  expect(() => generalizedEigenvalues(M, M)).toThrow(/singular/);
});
