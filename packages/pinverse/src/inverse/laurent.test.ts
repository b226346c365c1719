import { det, Matrix, polynomialMatrix, Q, R, sumOf, tabulate } from '@polymat/poly-core';
import { polynomialMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FIELDS_WITH_LETTERS, resultOf } from '../pinverse.fixtures.js';
import { laurent } from './laurent.js';

describe.each(['auto', 'leverrier'] as const)('laurent by %s', (method) => {
  it('expands example 2 of Fragulis, Mertzios and Vardulakis (1991)', () => {
    const result = laurent(polynomialMatrix(Q, '[s + 1, s^3; 0, s + 1]'), { count: 5, method });
    expect(result.leadingPower).toBe(1);
    expect(result.recurrence.map(Q.format)).toEqual(['-2', '-1']);
    expect(result.coefficients.map(String)).toEqual([
      '[0, -1; 0, 0]',
      '[0, 2; 0, 0]',
      '[1, -3; 0, 1]',
      '[-1, 4; 0, -1]',
      '[1, -5; 0, 1]',
    ]);
  });

  it('keeps the trailing zero in the recurrence of their example 1', () => {
    expect(resultOf('laurent', { A: '[1, s^3, 0; 0, 1, s; 0, 0, s]', method })).toMatchObject({
      leadingPower: 3,
      recurrence: ['0'],
    });
  });
});

describe.each(FIELDS_WITH_LETTERS)('laurent over $name', (field) => {
  it('gives a series whose product with A is I, and which keeps the recurrence', () => {
    const count = 7;
    fc.assert(
      fc.property(polynomialMatrices(field, { rows: 2, columns: 2 }), (A) => {
        fc.pre(!det(A).det.isZero());
        const { leadingPower, coefficients, recurrence } = laurent(A, { count });
        const zero = Matrix.zeros(field, 2, 2);
        const H = (power: number) => coefficients[leadingPower - power] ?? zero;
        const total = (terms: Matrix<unknown>[]) =>
          zero.map((_, i, j) =>
            sumOf(
              field,
              terms.map((term) => term.get(i, j)),
            ),
          );
        expect(coefficients[0].isZero()).toBe(false);
        for (let power = leadingPower; power > leadingPower - count; power--) {
          const product = total(
            tabulate(A.degree + 1, (k) => A.coefficient(A.degree - k).mul(H(power + k))),
          );
          expect(power + A.degree === 0 ? product.isIdentity() : product.isZero()).toBe(true);
          if (-power <= recurrence.length) continue;
          const predicted = total(recurrence.map((c, k) => H(power + k + 1).scale(c)));
          expect(predicted.equals(H(power))).toBe(true);
        }
      }),
      { numRuns: 10 },
    );
  });
});

it('has an empty recurrence for a polynomial inverse', () => {
  expect(laurent(polynomialMatrix(Q, '[1, s; 0, 1]')).recurrence).toEqual([]);
});

it('expands in R', () => {
  const { leadingPower, coefficients } = laurent(polynomialMatrix(R, '2*s - 1'), { count: 3 });
  expect(leadingPower).toBe(-1);
  expect(coefficients.map((H) => H.get(0, 0))).toEqual([0.5, 0.25, 0.125]);
});
