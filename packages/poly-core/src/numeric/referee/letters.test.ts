import { expect, it } from 'vitest';
import {
  checkDecisions,
  decideNonzero,
  exactValues,
  matrix,
  primeImages,
  Q,
  R,
  rational,
  rationalFunctionsIn,
  roundToBits,
  transferOf,
  withReferee,
} from '../../index.js';

const letters = rationalFunctionsIn(R, ['x', 'y']);

it('takes a matrix in several letters as it was typed', () => {
  const M = transferOf(matrix(letters, '[0.1*x*3 - 0.3*x, (x^2 - y^2)/(x - y), sqrt(4)*y]'));
  expect(M.get(0, 0).isZero()).toBe(false);
  expect(exactValues(M).toStrings()).toEqual([['0', 'x + y', '2*y']]);
  expect(primeImages(M).next().value.toStrings()).toEqual([['0', 'x + y', '2*y']]);
});

it('rounds an exact result into the same field of letters', () => {
  const M = matrix(letters, '[x/(3*y + 1e-300)]');
  const same = withReferee(letters, M, { exact: (A) => A }, {});
  expect(same.field).toBe(letters);
  expect(same.toStrings()[0][0]).toMatch(/^0\.3333333333333333\*x\/\(y \+ /);
});

it('decides which numbers are only rounding', () => {
  const question = { subject: 'some terms', size: 1 };
  expect(decideNonzero([1e-16, 0.5, 0, 1e-9], question)).toEqual([false, true, false, true]);
  expect(decideNonzero([0.5, 1e-9], question, { tolerance: 1e-6 })).toEqual([true, false]);
});

it('accepts other decisions only for a loss in data that may move', () => {
  const holds = (rank: number, degree: number, context = {}) =>
    checkDecisions('', { rank, degree }, matrix(R, '[1]'), () => ({ rank: 2, degree: 3 }), context)
      .holds;
  expect([holds(2, 3), holds(1, 3), holds(2, 4)]).toEqual([true, false, false]);
  const noisy = { tolerance: 1e-3 };
  expect([holds(1, 9, noisy), holds(3, 0, noisy)]).toEqual([true, false]);
});

it('rounds long rationals to a working precision', () => {
  const long = rational(-(3n ** 100n), 7n ** 70n);
  const short = roundToBits(Q, long, 60);
  expect(short.n).toBeLessThan(2n ** 64n);
  expect(Math.abs(Q.div(Q.sub(short, long), long).valueOf())).toBeLessThan(2 ** -60);
  expect(roundToBits(Q, rational(1, 3), 60)).toEqual(rational(1, 3));
});
