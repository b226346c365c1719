import { expect, it } from 'vitest';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { R } from '../fields/floats.js';
import { schur } from './schur.js';
import { frobeniusNorm } from './svd.js';

it('a permuted Schur form keeps a double integrator exact', () => {
  const A = Matrix.from(R, [
    [-3, 2, 0, 0],
    [-5, -1, 0, 0],
    [0.3, 0.7, 0, 0],
    [0.9, 0.1, 1, 0],
  ]);
  const { Q, T, eigenvalues } = schur(A, { permute: true });
  expect(eigenvalues.filter(({ re, im }) => re === 0 && im === 0)).toHaveLength(2);
  expect(frobeniusNorm(Q.mul(T).mul(Q.transpose()).sub(A))).toBeLessThan(1e-14);
});

it('a permuted Schur form keeps the digits of the small eigenvalue of a graded matrix', () => {
  const A = Matrix.from(R, [
    [3e-20, 1e-10, 1e-10],
    [1e-10, 2, 1],
    [1e-10, 1, 2],
  ]);
  const least = Math.min(...schur(A, { permute: true }).eigenvalues.map(({ re }) => re));
  expect(least / 1e-20).toBeCloseTo(7 / 3, 10);
});
