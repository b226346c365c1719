import { expect, it } from 'vitest';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { R } from '../fields/floats.js';
import { singularValues } from '../orthogonal/svd.js';
import { leastSingularValueBound } from './inverse-iteration.js';

it.each([2, 5, 8])('lies a little above the least singular value of Hilbert matrix %i', (n) => {
  const A = Matrix.build(R, n, n, (i, j) => 1 / (i + j + 1));
  const ratio = leastSingularValueBound(A) / singularValues(A)[n - 1];
  expect(ratio).toBeGreaterThan(0.999);
  expect(ratio).toBeLessThan(100);
});

it('is zero for a singular matrix, and refuses one that is not square', () => {
  expect(leastSingularValueBound(Matrix.zeros(R, 2, 2))).toBe(0);
  expect(() => leastSingularValueBound(Matrix.zeros(R, 2, 3))).toThrow('square');
});
