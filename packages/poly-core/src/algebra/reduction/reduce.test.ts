import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  checkProduct,
  isRowReduced,
  polynomialMatrix,
  Q,
  Qi,
  R as Reals,
  reduce,
  type Field,
  type PolynomialMatrix,
} from '../../index.js';
import {
  anyRank,
  EXACT_FIELDS,
  inComplexes,
  inReals,
  isUnimodular,
  refusal,
} from '../forms/fields.fixtures.js';
import { BASILIO_EXAMPLE_2 } from '../forms/papers.fixtures.js';

const METHODS = ['auto', 'elementary', 'null-space'] as const;

describe.each(EXACT_FIELDS)('reduce over $name', (field) => {
  it('reaches the same degrees by every method', () => {
    fc.assert(
      fc.property(anyRank(field), (A) => {
        const results = METHODS.map((method) => reduce(A, { method }));
        for (const { R, U, degrees, rank } of results) {
          expect(isUnimodular(U) && U.mul(A).equals(R)).toBe(true);
          expect(isRowReduced(R.sliceRows(0, rank)) && R.sliceRows(rank).isZero()).toBe(true);
          expect(degrees).toEqual(results[0].degrees);
        }
      }),
      { numRuns: 25 },
    );
  });
});

it('finds the exact degrees in R and C, at any scale', () => {
  const agrees = <T, F>(exact: PolynomialMatrix<T>, A: PolynomialMatrix<F>) => {
    const { R, U, degrees } = reduce(A);
    expect(degrees).toEqual(reduce(exact).degrees);
    expect(checkProduct('U*A = R', [U, A], R).holds).toBe(true);
  };
  fc.assert(fc.property(anyRank(Q, 3), (A) => agrees(A, inReals(A, 1e-9))));
  fc.assert(fc.property(anyRank(Qi, 3), (A) => agrees(A, inComplexes(A))));
});

it.each([Q, Reals] as Field<unknown>[])('reduces example 2 of Basilio (2002) in $name', (field) => {
  const A = polynomialMatrix(field, BASILIO_EXAMPLE_2);
  expect(reduce(A, { side: 'column', method: 'null-space' }).degrees).toEqual([2, 2, 2]);
});

it.each(METHODS)(
  '%s sets aside the zero row that theorem 2.5.2 of Al-Hamadi overlooks',
  (method) => {
    const { R, degrees } = reduce(polynomialMatrix(Q, '[s, s; 1, 1]'), { method });
    expect([R.toString(), degrees]).toEqual(['[1, 1; 0, 0]', [0]]);
  },
);

it('refuses elementary operations in floating point', () => {
  const A = polynomialMatrix(Reals, '[s]');
  expect(() => reduce(A, { method: 'elementary' })).toThrow(refusal('unsupported-field'));
});
