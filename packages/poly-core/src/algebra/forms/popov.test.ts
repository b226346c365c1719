import { unimodularMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { GF, hermite, isPopov, polynomialMatrix, popov, Q, R } from '../../index.js';
import { anyRank, EXACT_FIELDS, isUnimodular, onGeneric, refusal } from './fields.fixtures.js';
import fc from 'fast-check';

const shifts = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 4, maxLength: 4 });

describe.each(EXACT_FIELDS)('popov over $name', (field) => {
  it('is a shifted Popov form of A, with the transform of the generic engine', () => {
    fc.assert(
      fc.property(anyRank(field), shifts, (A, numbers) => {
        const shift = numbers.slice(0, A.columns);
        const { P, U } = popov(A, { shift });
        expect(isPopov(P, { shift }) && isUnimodular(U) && U.mul(A).equals(P)).toBe(true);
        expect(U.toString()).toBe(popov(onGeneric(A), { shift }).U.toString());
      }),
      { numRuns: 30 },
    );
  });

  it('is the same for equivalent matrices, and on either side', () => {
    const pairs = anyRank(field, 3).chain((A) =>
      fc.tuple(fc.constant(A), unimodularMatrices(field, A.rows)),
    );
    fc.assert(
      fc.property(pairs, ([A, V]) => {
        const { P } = popov(V.mul(A).transpose(), { side: 'column' });
        expect(P.transpose().equals(popov(A).P)).toBe(true);
      }),
      { numRuns: 20 },
    );
  });
});

it('becomes the Hermite form under a steep shift', () => {
  fc.assert(
    fc.property(anyRank(GF(7)), (A) => {
      const shift = [3e9, 2e9, 1e9, 0].slice(0, A.columns);
      expect(popov(A, { shift }).P.equals(hermite(A).H)).toBe(true);
    }),
  );
});

it('counts pivots from 1, and puts zero rows last', () => {
  const { P, pivots, rank } = popov(polynomialMatrix(Q, '[2*s, 2*s; 1, 1]'));
  expect([P.toString(), pivots, rank]).toEqual(['[1, 1; 0, 0]', [2], 1]);
});

it('refuses what it cannot do', () => {
  const A = polynomialMatrix(Q, '[s, 1, 0; 0, s, 1]');
  expect(() => popov(A, { shift: [0, 0] })).toThrow(refusal('bad-input'));
  expect(() => popov(A, { shift: [0, 0.5, 0] })).toThrow(refusal('bad-input'));
  expect(() => popov(A, { side: 'left' as never })).toThrow(refusal('bad-input'));
  expect(() => popov(polynomialMatrix(R, '[s]'))).toThrow(refusal('unsupported-field'));
  expect(() => popov(polynomialMatrix(Q, '[s^90000; s^89999 + 1]'))).toThrow(refusal('limit'));
  expect(() => popov(A.transpose(), {}, { deadline: 0 })).toThrow(refusal('limit'));
});
