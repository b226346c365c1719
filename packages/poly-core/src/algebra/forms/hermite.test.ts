import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hermite, isHermite, polynomialMatrix, Q, R } from '../../index.js';
import { anyRank, EXACT_FIELDS, isUnimodular, onGeneric, refusal } from './fields.fixtures.js';

describe.each(EXACT_FIELDS)('hermite over $name', (field) => {
  it('is a Hermite form of A, with the transform of the generic engine', () => {
    fc.assert(
      fc.property(anyRank(field), (A) => {
        const { H, U } = hermite(A);
        expect(isHermite(H) && isUnimodular(U) && U.mul(A).equals(H)).toBe(true);
        expect(U.toString()).toBe(hermite(onGeneric(A)).U.toString());
      }),
      { numRuns: 30 },
    );
  });
});

it('shows left coprimeness on the columns, not the rows as Al-Hamadi (1988) has it', () => {
  const A = polynomialMatrix(Q, '[1, s]');
  expect(hermite(A, { side: 'column' }).H.toString()).toBe('[1, 0]');
  expect(hermite(A).H.toString()).toBe('[1, s]');
});

it('skips a column without a pivot', () => {
  const { H, pivots } = hermite(polynomialMatrix(Q, '[s, s^2, 1; s, s^2, s + 1]'));
  expect([H.toString(), pivots]).toEqual(['[s, s^2, 1; 0, 0, s]', [1, 3]]);
});

it('refuses floating point', () => {
  expect(() => hermite(polynomialMatrix(R, '[s]'))).toThrow(refusal('unsupported-field'));
});
