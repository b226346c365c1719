import {
  normalRank,
  polynomialMatrix,
  Q,
  Qi,
  RationalMatrix,
  rationalFunction,
  transferMatrix,
  type AnyMatrix,
} from '@polymat/poly-core';
import { constantMatrices, lowRankMatrices, rationalMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { divides, FIELDS_WITH_LETTERS, outcomeOf, resultOf } from '../pinverse.fixtures.js';
import { PINV_METHODS } from './moore-penrose.js';
import { pinv } from './pinv.js';

function expectPenrose<T>(
  A: RationalMatrix<T>,
  X: RationalMatrix<T>,
  adjointOf = (M: RationalMatrix<T>) => M.transpose(),
) {
  const [left, right] = [A.mul(X), X.mul(A)];
  expect(left.mul(A).equals(A)).toBe(true);
  expect(right.mul(X).equals(X)).toBe(true);
  expect(adjointOf(left).equals(left)).toBe(true);
  expect(adjointOf(right).equals(right)).toBe(true);
}

describe.each(FIELDS_WITH_LETTERS)('pinv over $name', (field) => {
  const matrices = fc.oneof<fc.Arbitrary<AnyMatrix<unknown>>[]>(
    lowRankMatrices(field, { degree: field.symbols?.size ? 0 : 1 }),
    rationalMatrices(field, { size: 2, degree: 1 }),
  );

  it('keeps the four equations of Penrose wherever the ranks allow, by each method', () => {
    fc.assert(
      fc.property(matrices.map(RationalMatrix.of), (A) => {
        const rank = normalRank(A);
        const grams = [A.mul(A.transpose()), A.transpose().mul(A)];
        const result = outcomeOf(() => pinv(A));
        if (grams.some((gram) => normalRank(gram) < rank)) {
          expect(result).toBe('no-solution');
        } else {
          if (typeof result === 'string') expect.fail(result);
          expectPenrose(A, result.pinv);
          expect(result.rank).toBe(rank);
        }
        const [auto, ...named] = PINV_METHODS.map((method) =>
          outcomeOf(() => Object.values(pinv(A, { method })).join()),
        );
        const byTraces = divides(field, Math.min(A.rows, A.columns)) ? auto : 'assumption';
        expect(named).toEqual([byTraces, byTraces, auto]);
      }),
      { numRuns: 20 },
    );
  });
});

describe.each(PINV_METHODS)('pinv by %s', (method) => {
  it('inverts the example in section 6.1 of Jones, Karampetakis and Pugh (1998)', () => {
    const A = transferMatrix(Q, '[1, s + 1, s; 1/s, 3/(s + 1), 1/(s + 2)]');
    const result = pinv(A, { method });
    expectPenrose(A, result.pinv);
    const expected = '(6*s^6 + 22*s^5 + 17*s^4 - 2*s^3 + 7*s^2 - 4*s + 4)/(s*(s + 1)*(s + 2))^2';
    expect(result.exceptional.equals(rationalFunction(Q, expected))).toBe(true);
  });

  it('inverts example 6 of Karampetakis (1997), with conjugate letters', () => {
    const d = '(z1*z2*conj(z1)*conj(z2) + z2*conj(z2) + 1)';
    const request = { A: '[1, z1, 0; 0, 1, z2]', adjoint: 'conjugate', method };
    expect(resultOf('pinv', request)).toEqual({
      pinv: [
        [`(z2*conj(z2) + 1)/${d}`, `-z1/${d}`],
        [`z2*conj(z1)*conj(z2)/${d}`, `1/${d}`],
        [`-conj(z1)*conj(z2)/${d}`, `(z1*conj(z1)*conj(z2) + conj(z2))/${d}`],
      ],
      rank: 2,
      exceptional: d.slice(1, -1),
    });
  });

  it('corrects the example of Karampetakis and Tzekis (1998)', () => {
    const power = method === 'dft' ? 8 : 80;
    const request = { A: `[s^${power}, 1, 0; 0, s, 1]`, adjoint: 'conjugate', method };
    const modulus = (k: number) => `s^${k}*conj(s)^${k}`;
    expect(resultOf('pinv', request).exceptional).toBe(
      `${modulus(power + 1)} + ${modulus(power)} + 1`,
    );
  });

  it('inverts the plant in example 7 of Vologiannidis and Karampetakis (2002)', () => {
    const A = '[z1 - 1, 0, 0; 0, z2 + 1, 0]/(z1 + z2 + 1)';
    expect(resultOf('pinv', { A, method }).pinv).toEqual([
      ['(z1 + z2 + 1)/(z1 - 1)', '0'],
      ['0', '(z1 + z2 + 1)/(z2 + 1)'],
      ['0', '0'],
    ]);
  });

  it('keeps the equations of Penrose with the conjugate of a constant matrix', () => {
    fc.assert(
      fc.property(constantMatrices(Qi), (A) => {
        const text = A.toArray().map((row) => row.map(Qi.format));
        fc.pre(A.entries.length > 0);
        const request = { A: text, adjoint: 'conjugate', field: 'Q(i)', method };
        const X = transferMatrix(Qi, resultOf('pinv', request).pinv as string[][]);
        expectPenrose(RationalMatrix.of(A), X, (M) => M.conjugateTranspose());
      }),
      { numRuns: 10 },
    );
  });
});

describe('pinv at a point', () => {
  it('is the value of the general inverse where exceptional is not zero', () => {
    const A = polynomialMatrix(Q, '[s, 1, 0; 0, s, s^2]');
    const general = pinv(A).pinv.evaluate(Q.fromInteger(2));
    expect(pinv(A, { at: { s: 2 } }).pinv.equals(RationalMatrix.of(general))).toBe(true);
  });

  it('is right at a real and at a complex exceptional point', () => {
    expect(resultOf('pinv', { A: '[s, 1; 0, s]', at: { s: 0 } })).toEqual({
      pinv: [
        ['0', '0'],
        ['1', '0'],
      ],
      rank: 1,
      exceptional: '1',
    });
    const request = { A: '[1, z]', at: { z: 'i' }, adjoint: 'conjugate' };
    expect(resultOf('pinv', request).pinv).toEqual([['1/2'], ['-1/2*i']]);
  });

  it('takes a sum that cancels to rounding as zero in R', () => {
    expect(resultOf('pinv', { A: '3*s - 0.3', field: 'R', at: { s: 0.1 } }).rank).toBe(0);
  });
});

it.each([
  ['auto', 'Q'],
  ['sparse', 'Q'],
  ['auto', 'GF(7)'],
  ['sparse', 'R'],
])('pinv by %s takes exponents of 100000 in %s', (method, field) => {
  expect(resultOf('pinv', { A: '[s^100000, 1, 0; 0, s, 1]', method, field }).exceptional).toBe(
    's^200002 + s^200000 + 1',
  );
});
