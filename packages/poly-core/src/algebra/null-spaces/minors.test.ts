import { polynomialMatrices } from '@polymat/test-kit';
import { expect, it } from 'vitest';
import { GF, kernel, polynomialMatrix, Q, withParameters } from '../../index.js';
import { nullVectorByMinors } from './minors.js';
import fc from 'fast-check';

it('is the Popov basis wherever the null space is a line', () => {
  const matrices = fc
    .nat(3)
    .chain((rows) => polynomialMatrices(GF(3), { rows, columns: rows + 1 }));
  fc.assert(
    fc.property(matrices, (A) => {
      const { N } = kernel(A);
      expect(nullVectorByMinors(A, {})?.toString()).toBe(
        N.columns === 1 ? N.toString() : undefined,
      );
    }),
  );
});

it('serves parameters, and cancels a common factor', () => {
  const A = polynomialMatrix(withParameters(Q, ['k', 'm']), '[(s + k)*m*s, -(s + k)]');
  expect(kernel(A).N.toString()).toBe('[1/m; s]');
  expect(kernel(A.above(A)).N.toString()).toBe('[1/m; s]');
});
