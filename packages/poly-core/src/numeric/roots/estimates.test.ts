import { describe, expect, it } from 'vitest';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { range } from '../../base/arrays/sequences.js';
import { distance } from '../dense/clusters.js';
import { FIELD_PAIRS, gaussianMatrix } from '../dense/floats.fixtures.js';
import { R } from '../fields/floats.js';
import { qr } from '../orthogonal/qr.js';
import { estimateZeros } from '../pencils/zeros.js';
import { isSurelyMinimal } from '../staircase/modal-screen.js';
import { estimateEigenvalues } from './estimates.js';
import { settleRoots } from './settle.js';

const rotate = (T, seed = 1) => {
  const { Q } = qr(gaussianMatrix(T.field, T.rows, T.rows, seed));
  return Q.mul(T).mul(Q.conjugateTranspose());
};
const holds = (estimates, re, im = 0) => estimates.some((z) => distance(z, { re, im }) <= z.error);

describe.each(FIELD_PAIRS)('error bounds in $name', ({ floats }) => {
  it.each([1, 30])('hold the eigenvalues of a matrix with the coupling %i', (coupling) => {
    const T = Matrix.build(floats, 7, 7, (i, j) =>
      floats.fromNumber(i === j ? -i - 1 : i < j ? coupling : 0),
    );
    const estimates = estimateEigenvalues(rotate(T));
    expect(range(7).every((k) => holds(estimates, -k - 1))).toBe(true);
    const largest = Math.max(...estimates.map(({ error }) => error));
    expect(largest < 1e-11).toBe(coupling === 1);
  });
});

it('gives conjugate pairs their condition numbers', () => {
  // Two rotations at ±i and ±2i, coupled by c: the condition number is about c.
  const T = Matrix.from(R, [
    [0, 1, 1e3, 0],
    [-1, 0, 0, 1e3],
    [0, 0, 0, 2],
    [0, 0, -2, 0],
  ]);
  const estimates = estimateEigenvalues(rotate(T), { sourceNorm: 1 });
  const backward = 4 * Number.EPSILON * Math.SQRT2 * 1e3;
  for (const { error } of estimates) expect(error / backward / 1e3).toBeCloseTo(1, 2);
});

it('bounds zeros that come from a pencil', () => {
  // 1e-8 + 1/(s + 1) − 1/(s + 2) has the zeros of s² + 3s + 2 + 1e8.
  const [A, B, C, D] = [
    [
      [-1, 0],
      [0, -2],
    ],
    [[1], [1]],
    [[1, -1]],
    [[1e-8]],
  ].map((M) => Matrix.from(R, M));
  const { zeros } = estimateZeros({ A, B, C, D });
  expect(holds(zeros, -1.5, Math.sqrt(1e8 - 0.25))).toBe(true);
  expect(zeros[0].error).toBeLessThan(1);
});

it('merges a ring without a prime, and leaves its neighbour', () => {
  const T = Matrix.build(R, 5, 5, (i, j) => (i === j ? (i < 4 ? -1 : -1.5) : j === i + 1 ? 1 : 0));
  const evidence = { name: 'pole', time: 'continuous', radius: 1.5, isReal: true } as const;
  expect(settleRoots(estimateEigenvalues(rotate(T)), evidence)).toMatchObject({
    roots: [{ multiplicity: 1 }, { re: expect.closeTo(-1, 9), im: 0, multiplicity: 4 }],
    stable: true,
    verdict: 'certain',
  });
});

it('vouches for a minimal model, and for none that is nearly hiding a mode', () => {
  const screen = (poles: number[], last: number) => {
    const { Q } = qr(gaussianMatrix(R, 3, 3));
    const [B, C] = [
      Q.mul(Matrix.from(R, [[1], [1], [last]])),
      Matrix.from(R, [[1, 1, 1]]).mul(Q.transpose()),
    ];
    const A = Q.mul(Matrix.diagonal(R, poles)).mul(Q.transpose());
    return [
      { A, B, C },
      { A: A.transpose(), B: C.transpose(), C: B.transpose() },
    ].map((model) => isSurelyMinimal(model));
  };
  expect(screen([-1, -2, -3], 1e-6)).toEqual([true, true]);
  expect(screen([-1, -2, -3], 0)).toEqual([false, false]);
  expect(screen([-1, -2, -2], 1)).toEqual([false, false]);
});
