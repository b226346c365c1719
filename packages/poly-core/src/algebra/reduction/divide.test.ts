import { polynomialMatrices, unimodularMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  coefficientNorm,
  determinant,
  divide,
  polynomialMatrix,
  Q,
  R,
  rightQuotient,
  type Field,
} from '../../index.js';
import { EXACT_FIELDS, inReals, refusal } from '../forms/fields.fixtures.js';
import fc from 'fast-check';

function problems<T>(field: Field<T>) {
  return fc.nat(3).chain((size) =>
    fc.tuple(
      polynomialMatrices(field, { columns: size, degree: 4 }),
      fc
        .tuple(
          polynomialMatrices(field, { rows: size, columns: size, degree: 1 }),
          unimodularMatrices(field, size),
        )
        .map(([B, V]) => B.mul(V))
        .filter((B) => !determinant(B).isZero()),
    ),
  );
}

describe.each(EXACT_FIELDS)('divide over $name', (field) => {
  it('gives the polynomial part of A·B⁻¹, on either side', () => {
    fc.assert(
      fc.property(problems(field), ([A, B]) => {
        const right = divide(A, B);
        expect(right.Q.equals(rightQuotient(A, B).polynomialPart())).toBe(true);
        expect(right.Q.mul(B).add(right.R).equals(A)).toBe(true);
        const left = divide(A.transpose(), B.transpose(), { side: 'left' });
        expect(left.R.transpose().equals(right.R)).toBe(true);
      }),
      { numRuns: 15 },
    );
  });
});

it('agrees in R with the exact quotient', () => {
  const A = polynomialMatrix(Q, '[0.1*s^4 + 1, s^3 - 0.3*s; 2*s^2, s + 0.5]');
  const B = polynomialMatrix(Q, '[0.7*s^2 + 1, 0.7*s^2; 0.3*s + 2, 0.3*s + 1]');
  const error = divide(inReals(A), inReals(B)).Q.sub(inReals(divide(A, B).Q));
  expect(coefficientNorm(R, error)).toBeLessThan(1e-12);
});

it('returns the remainder of a multiple as exactly zero in R', () => {
  const B = polynomialMatrix(R, '[0.1*s + 0.7, 0.3; 0.9*s, 1.1*s^2 + 0.3]');
  const A = polynomialMatrix(R, '[0.3*s^2 - 0.1, 0.7*s + 1.3]').mul(B);
  expect(divide(A, B).R.isZero()).toBe(true);
});

it('refuses a singular divisor, and shapes that do not fit', () => {
  for (const field of [Q, R] as Field<unknown>[]) {
    const A = polynomialMatrix(field, '[s, 1]');
    const singular = polynomialMatrix(field, '[s, s^2; 1, s]');
    expect(() => divide(A, singular)).toThrow(refusal('singular'));
    expect(() => divide(A, A)).toThrow(refusal('bad-input'));
    expect(() => divide(A, singular, { side: 'left' })).toThrow(refusal('bad-input'));
  }
});

it('refuses a quotient that is out of reach', () => {
  const [A, B] = ['[s^100000]', '[s + 2]'].map((text) => polynomialMatrix(Q, text));
  expect(() => divide(A, B)).toThrow(refusal('limit'));
});
