import { GF, normalRank, polynomial, polynomialMatrix, Q, R, toFloats } from '@polymat/poly-core';
import { polynomialMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answer, refusalOf } from '../plants.fixtures.js';
import { regularize } from './regularize.js';

describe.each(['auto', 'pseudoinverse'] as const)('regularize by %s', (method) => {
  it('solves example 1 of Kase and Mutoh', () => {
    const A = polynomialMatrix(
      Q,
      `[s^3+5*s^2+8*s+4, -s^3-7*s^2-14*s-8; -s^3-8*s^2-19*s-12, s^3+10*s^2+33*s+36]`,
    );
    const { L, zeroPolynomial } = regularize(A, { method });
    expect(`${A.mul(L)}`).toBe(
      '[s^3 - 7*s - 6, -9/2*s^2 - 27/2*s - 9; 2*s^2 + 14*s + 24, s^3 + 10*s^2 + 33*s + 36]',
    );
    expect(`${zeroPolynomial}`).toBe('s^4 + 10*s^3 + 35*s^2 + 50*s + 24');
  });

  it('finds the zero of their example 2', () => {
    const A = polynomialMatrix(Q, '[1, 0; 1, s - 1; 1, 0]');
    expect(`${regularize(A, { form: 'triangular', method }).R}`).toBe('[1, 0; 0, s - 1]');
  });

  it('looks for L beyond the degree of A', () => {
    expect(regularize(polynomialMatrix(Q, '[1, s^2; 0, 1]'), { method }).L.degree).toBe(4);
  });

  it.each(['reduced', 'triangular'])(
    'finds a common factor that rounding has blurred, %s',
    (form) => {
      const A =
        '[(s + 0.3333333333333333)*(s + 1), s; 0.7*(s + 1/3)*(s + 2), 1; s + 0.33333333333333337, 2]';
      const { zeroPolynomial, warnings } = answer('regularize', { A, field: 'R', form, method });
      expect(polynomial(R, zeroPolynomial).coefficients).toEqual([expect.closeTo(1 / 3, 12), 1]);
      expect(warnings).toEqual(['near-cancellation']);
    },
  );

  it('drops noise within the tolerance', () => {
    const A = '[s + 1, s + 2; (1 + 1e-11)*s + 3, s + 4]';
    expect(answer('regularize', { A, field: 'R', tolerance: 1e-9, method }).zeroPolynomial).toMatch(
      /^1(\.0)?$/,
    );
  });
});

describe('regularize', () => {
  it('gives the same L and R by both methods, and like degrees in R', () => {
    fc.assert(
      fc.property(
        polynomialMatrices(Q, { degree: 2 }),
        fc.constantFrom('reduced', 'triangular'),
        (given, form) => {
          const A = given.rows < given.columns ? given.transpose() : given;
          if (normalRank(A) < A.columns) {
            expect(refusalOf(() => regularize(A))).toBe('singular');
            return;
          }
          const [first, second] = ['auto', 'pseudoinverse'].map((method) =>
            regularize(A, { form, method }),
          );
          expect(`${second.L} ${second.R}`).toBe(`${first.L} ${first.R}`);
          expect(second.U.mul(A).sliceRows(0, A.columns).equals(first.R)).toBe(true);
          expect(regularize(toFloats(A, R), { form }).R.columnDegrees()).toEqual(
            first.R.columnDegrees(),
          );
        },
      ),
      { numRuns: 30 },
    );
  });

  it('serves GF(p), but not by the pseudoinverse', () => {
    const A = '[s^2 + s + 1, s^2; s^3 + 1, s^3 + s]';
    expect(answer('regularize', { A, field: 'GF(2)' }).K).toEqual([
      ['1', '0'],
      ['0', '1'],
    ]);
    expect(
      refusalOf(() => regularize(polynomialMatrix(GF(2), A), { method: 'pseudoinverse' })),
    ).toBe('unsupported-field');
  });
});
