import { eigenvalues, Matrix, matrix, R, unstablePoints } from '@polymat/poly-core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { realize } from './realize.js';

const warns = (A, time) =>
  realize(
    { A, B: Matrix.zeros(R, A.rows, 1), C: Matrix.zeros(R, 1, A.rows) },
    { time },
  ).warnings.some(({ code }) => code === 'unstable-cancellation');

it('finds one unstable mode among stable ones, at any scale', () => {
  for (const unit of [1e-150, 1, 1e150]) {
    expect(warns(matrix(R, '[-5 1 0; 0 -5 1; 0 0 0.01]').scale(unit), 'continuous')).toBe(true);
    expect(warns(matrix(R, '[-5 1 0; 0 -5 1; 0 0 -4]').scale(unit), 'continuous')).toBe(false);
  }
  expect(warns(matrix(R, '[0 1; -1 0]'), 'discrete')).toBe(true);
  expect(warns(matrix(R, '[0 0.5; -0.5 0]'), 'discrete')).toBe(false);
});

it('agrees with the eigenvalues', () => {
  const parts = fc
    .tuple(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 9, maxLength: 9 }), fc.nat(20))
    .map(([entries, shift]) =>
      Matrix.build(R, 3, 3, (i, j) => (entries[3 * i + j] - (i === j ? shift + 0.37 : 0)) / 16),
    );
  fc.assert(
    fc.property(parts, fc.constantFrom('continuous', 'discrete'), (part, time) => {
      expect(warns(part, time)).toBe(unstablePoints(eigenvalues(part), time).length > 0);
    }),
    { seed: 1, numRuns: 300 },
  );
});
