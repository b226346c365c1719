import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  combinations,
  determinant,
  GF,
  normalRank,
  polynomialMatrix,
  Q,
  Qi,
  R,
  rank,
  transferMatrix,
  type PolynomialMatrix,
} from '../../index.js';
import { anyRank, EXACT_FIELDS, inComplexes, inReals } from './fields.fixtures.js';

function hasMinor<T>(A: PolynomialMatrix<T>, size: number) {
  return [...combinations(A.rows, size)].some((rows) =>
    [...combinations(A.columns, size)].some(
      (columns) => !determinant(A.select(rows, columns)).isZero(),
    ),
  );
}

describe.each(EXACT_FIELDS)('rank over $name', (field) => {
  it('is the size of the largest nonzero minor', () => {
    fc.assert(
      fc.property(anyRank(field), (A) => {
        const size = rank(A).rank;
        expect([hasMinor(A, size), hasMinor(A, size + 1)]).toEqual([true, false]);
      }),
      { numRuns: 30 },
    );
  });
});

it('is certain where the matrix loses rank at every point of the field', () => {
  expect(normalRank(polynomialMatrix(GF(3), '[s^3 - s, 0; 0, 1]'))).toBe(2);
});

it('agrees in floating point, at any scale', () => {
  fc.assert(fc.property(anyRank(Q), (A) => normalRank(inReals(A, 1e-9)) === normalRank(A)));
  fc.assert(fc.property(anyRank(Qi), (A) => normalRank(inComplexes(A)) === normalRank(A)));
});

it('does not depend on the unit of time in R', () => {
  expect(normalRank(polynomialMatrix(R, '[1, 1e-5*s; 1e-10*s^2, 2e-15*s^3 + 1e-10*s^2]'))).toBe(2);
  expect(
    normalRank(transferMatrix(R, '[1/(s + 1e8), 1/(s + 2e8); 1/(s + 3e8), 1/(s + 4e8)]')),
  ).toBe(2);
});

it('discards noise up to the tolerance', () => {
  const A = polynomialMatrix(R, '[s, s^2 + 1e-10; 1, s]');
  expect([normalRank(A), normalRank(A, { tolerance: 1e-8 })]).toEqual([2, 1]);
});

it('does not overflow in R where the unit of time has a high power', () => {
  expect(normalRank(polynomialMatrix(R, '[s^200*(s + 1e6), 0; 0, s^201]'))).toBe(2);
});
