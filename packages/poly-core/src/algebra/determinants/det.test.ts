import { rationalMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { det, polynomialMatrix, Q, R, rationalToNumber } from '../../index.js';
import { EXACT_FIELDS, refusal } from '../forms/fields.fixtures.js';
import { BASILIO_EXAMPLE_2 } from '../forms/papers.fixtures.js';
import fc from 'fast-check';

describe.each(EXACT_FIELDS)('det over $name', (field) => {
  it('is the same by every method', () => {
    fc.assert(
      fc.property(rationalMatrices(field, { square: true, degree: 1 }), (A) => {
        const expected = det(A, { method: 'bareiss' }).det;
        expect(det(A).det.equals(expected)).toBe(true);
        expect(det(A, { method: 'state-space' }).det.equals(expected)).toBe(true);
      }),
      { numRuns: 30 },
    );
  });
});

it('has the true degree 6 on example 2 of Basilio (2002) in R', () => {
  const exact = det(polynomialMatrix(Q, BASILIO_EXAMPLE_2), { method: 'bareiss' }).det.numerator;
  const found = det(polynomialMatrix(R, BASILIO_EXAMPLE_2), { method: 'state-space' }).det
    .numerator;
  expect(exact.degree).toBe(6);
  expect(found.coefficients).toEqual(
    exact.coefficients.map((a) => expect.closeTo(rationalToNumber(a), 9)),
  );
});

it('serves singular matrices and constant columns through a realization', () => {
  const method = 'state-space';
  expect(det(polynomialMatrix(R, '[0.1*s, 0.3*s^2; 0.7, 2.1*s]'), { method }).det.isZero()).toBe(
    true,
  );
  expect(det(polynomialMatrix(Q, '[2, s^2; 1, s]'), { method }).det.toString()).toBe('-s^2 + 2*s');
});

it('refuses a matrix that is not square, and Bareiss in floating point', () => {
  expect(() => det(polynomialMatrix(Q, '[s, 1]'))).toThrow(refusal('bad-input'));
  const A = polynomialMatrix(R, '[s]');
  expect(() => det(A, { method: 'bareiss' })).toThrow(refusal('unsupported-field'));
});
