import { rationalMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  checkProduct,
  hermite,
  isColumnReduced,
  kernel,
  normalRank,
  polynomialMatrix,
  popov,
  Q,
  Qi,
  R,
  transferMatrix,
  type Field,
  type PolynomialMatrix,
} from '../../index.js';
import {
  anyRank,
  EXACT_FIELDS,
  inComplexes,
  inReals,
  onGeneric,
  refusal,
} from '../forms/fields.fixtures.js';
import { BASILIO_MOREIRA_EXAMPLE_1 } from '../forms/papers.fixtures.js';
import fc from 'fast-check';

describe.each(EXACT_FIELDS)('kernel over $name', (field) => {
  it('is reduced, of full rank everywhere, and as large as the null space', () => {
    fc.assert(
      fc.property(anyRank(field), (A) => {
        const { N, indices, rank } = kernel(A);
        expect(A.mul(N).isZero() && isColumnReduced(N)).toBe(true);
        expect(hermite(N).H.sliceRows(0, N.columns).isIdentity()).toBe(true);
        expect([rank, indices]).toEqual([normalRank(A), N.columnDegrees()]);
      }),
      { numRuns: 30 },
    );
  });

  it('spans the same module by every method and engine', () => {
    const canonical = (N: PolynomialMatrix<unknown>) => popov(N, { side: 'column' }).P.toString();
    fc.assert(
      fc.property(anyRank(field), (A) => {
        const expected = kernel(onGeneric(A));
        for (const method of ['auto', 'convolution', 'elimination'] as const) {
          const { N, indices } = kernel(A, { method });
          expect([canonical(N), indices]).toEqual([canonical(expected.N), expected.indices]);
        }
      }),
      { numRuns: 20 },
    );
  });
});

it('annihilates a rational matrix from the left', () => {
  fc.assert(
    fc.property(rationalMatrices(Q), (G) => {
      const { N, rank } = kernel(G, { side: 'left' });
      expect(N.mul(G).isZero() && N.rows === G.rows - rank).toBe(true);
    }),
    { numRuns: 30 },
  );
});

it('finds the exact indices in R and C, at any scale', () => {
  const agrees = <T, F>(exact: PolynomialMatrix<T>, A: PolynomialMatrix<F>) => {
    const { N, indices } = kernel(A);
    const zero = A.mul(N).map(() => A.ring.zero);
    expect(indices).toEqual(kernel(exact).indices);
    expect(checkProduct('A*N = 0', [A, N], zero).holds && isColumnReduced(N)).toBe(true);
  };
  fc.assert(fc.property(anyRank(Q, 3), (A) => agrees(A, inReals(A, 1e-9))));
  fc.assert(fc.property(anyRank(Qi, 3), (A) => agrees(A, inComplexes(A))));
});

it('does not depend on the unit of time in R', () => {
  const G = transferMatrix(R, '[1/(s + 1e6)^2, 1/(s + 2e6)^2, 1/((s + 3e6)*(s + 4e6))]');
  expect(kernel(G).indices).toEqual([2, 2]);
});

it.each([Q, R] as Field<unknown>[])(
  'completes example 1 of Basilio and Moreira in $name',
  (field) => {
    const A = polynomialMatrix(field, BASILIO_MOREIRA_EXAMPLE_1);
    expect(kernel(A, { method: 'convolution' })).toMatchObject({ indices: [1, 2], rank: 2 });
  },
);

it('refuses elimination in floating point, and a degree that is out of reach', () => {
  const A = polynomialMatrix(R, '[s, 1]');
  expect(() => kernel(A, { method: 'elimination' })).toThrow(refusal('unsupported-field'));
  expect(() => kernel(polynomialMatrix(Q, '[s^99999 + 1, s^99998]'))).toThrow(refusal('limit'));
});

it('returns no leading coefficient that is only rounding in R', () => {
  const { N } = kernel(polynomialMatrix(R, '[s, 1; s^2, s]'));
  expect(N.entries.map((entry) => entry.degree)).toEqual([0, 1]);
});
