import { lowRankMatrices, polynomialMatrices, unimodularMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { cramer, determinant, polynomialMatrix, Q, R, toFloats } from '../../index.js';
import {
  expectClosePolynomial,
  FIELD_PAIRS,
  roundPolynomial,
  RUNS,
} from '../dense/floats.fixtures.js';
import fc from 'fast-check';

describe.each(FIELD_PAIRS)('in $name', ({ exact, floats }) => {
  const tenth = exact.inv(exact.fromInteger(10));
  const squares = fc
    .oneof(
      polynomialMatrices(exact, { size: 4, square: true }),
      lowRankMatrices(exact, { size: 4, square: true }),
      unimodularMatrices(exact, 3),
    )
    .map((A) => A.map((entry) => entry.scale(tenth)));

  it('the determinant and the adjugate have their exact degrees', () => {
    const systems = squares.chain((A) =>
      fc.tuple(fc.constant(A), polynomialMatrices(exact, { rows: A.rows, size: 2 })),
    );
    const property = fc.property(systems, ([A, B]) => {
      const expected = cramer(A, B);
      const actual = cramer(toFloats(A, floats), toFloats(B, floats));
      expect(actual === null).toBe(expected === null);
      if (!actual || !expected) return;
      expectClosePolynomial(actual.determinant, roundPolynomial(expected.determinant, floats));
      expected.N.entries.forEach((entry, k) =>
        expectClosePolynomial(actual.N.entries[k], roundPolynomial(entry, floats)),
      );
    });
    fc.assert(property, RUNS);
  });
});

it.each([
  '[(s + 1e-6)^4, 1; 1e-30, (s + 1e7)^5]',
  '[1e-40*s^2 + 1e-20*s, 1e50; 3e-50, 1e-20*s + 7]',
  '[(s + 1)^30, s; 1, (s + 2)^30]',
])('each coefficient of the determinant of %s is accurate', (text) => {
  const expected = roundPolynomial(determinant(polynomialMatrix(Q, text)), R);
  const actual = determinant(polynomialMatrix(R, text));
  expect(actual.degree).toBe(expected.degree);
  expected.coefficients.forEach((a, k) => expect(actual.coefficient(k) / a).toBeCloseTo(1, 10));
});

it('drops the terms that a tolerance calls noise', () => {
  const A = polynomialMatrix(R, '[1e-11*s^2 + s + 1, s; 1.00000000001*s, s + 2]');
  expect(determinant(A).degree).toBe(3);
  expect(determinant(A, { tolerance: 1e-9 }).degree).toBe(1);
});

it('lets no rounding error in A set the units of the rows of B apart', () => {
  const A = polynomialMatrix(
    R,
    `[s -1 0 0 0 0; -2 s 0 0 0 0; 0 0 s -1 0 0
      0 4e-16 -2 s 0 0; 0 0 0 0 s -1; 3e-16 1e-16 0 1e-16 -2 s]`,
  );
  const { N } = cramer(A, polynomialMatrix(R, '[0; 2; 0; 0; 0; 0.5]'));
  const expected = [8, 0, -8, 0, 2].map((a) => expect.closeTo(a, 13));
  expect(N.get(0, 0).coefficients).toEqual(expected);
});
