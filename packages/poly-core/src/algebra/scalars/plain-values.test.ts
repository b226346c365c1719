import { expect, it } from 'vitest';
import {
  C,
  frequencyResponse,
  fromCoefficientLists,
  GF,
  matrix,
  Matrix,
  Polynomial,
  polynomial,
  polynomialWithRoots,
  Q,
  Qi,
  R,
  rational,
  solveLinear,
  solveLyapunov,
  toMatrix,
  toPoints,
  transferMatrix,
  withParameters,
} from '../../index.js';
import { fieldValue } from './plain-values.js';

it.each([
  [Q, 0.1, '1/10'],
  [Q, 1e-9, '1/1000000000'],
  [Q, '-2/3', '-2/3'],
  [Q, ' 1e2 ', '100'],
  [Q, 7n, '7'],
  [Qi, '1/2 - 3*i', '1/2 - 3*i'],
  [Qi, '2j', '2*i'],
  [Qi, { re: 0.5, im: -1 }, '1/2 - i'],
  [Qi, rational(1, 3), '1/3'],
  [GF(7), -1, '6'],
  [GF(7), 0.5, '4'],
  [GF(2n ** 89n - 1n), 3, '3'],
  [R, '1/4', '0.25'],
  [C, 2, '2'],
  [withParameters(Q, ['k']), '2*k + 1', '2*k + 1'],
])('plain value %# means what it says', (field, value, expected) => {
  expect(field.format(fieldValue(field, value))).toBe(expected);
});

it.each(['', 'k', '1 2', '2*', '2^3', '1/(2)', NaN, Infinity, null, undefined, true])(
  'refuses %s',
  (value) => {
    expect(() => fieldValue(Q, value)).toThrow(expect.objectContaining({ code: 'bad-input' }));
  },
);

it('leaves alone the values of a field that codes them as numbers', () => {
  const coded = { ...GF(2), name: 'GF(4)', engine: undefined };
  delete coded.modulus;
  expect(fieldValue(coded, 3)).toBe(3);
});

it('serves in polynomials and matrices', () => {
  const G = transferMatrix(Q, '[1/(s + 2), s]');
  expect(G.evaluate(0.5).toString()).toBe('[2/5, 1/2]');
  expect(
    G.scale(2)
      .mul([[1], ['1/2']])
      .sub(1)
      .toString(),
  ).toBe('[(s^2 + s)/(s + 2)]');
  expect(polynomial(Q, 's^2').evaluate('1/3').toFraction()).toBe('1/9');
  expect(new Polynomial(Q, [1, 0.5, 0]).toString()).toBe('1/2*s + 1');
  expect(polynomialWithRoots(Q, [-1, '-2+i', { re: -2, im: -1 }]).toString()).toBe(
    's^3 + 5*s^2 + 9*s + 5',
  );
  expect(fromCoefficientLists(Q, [[[1]]], [[[2, 0.2]]]).toString()).toBe('[(1/2)/(s + 1/10)]');
  expect(
    solveLinear(
      Matrix.from(Q, [
        [2, 0],
        [0, '1/3'],
      ]),
      [[1], [1]],
    ).toString(),
  ).toBe('[1/2; 3]');
  expect(solveLyapunov(matrix(R, '-2'), 1).get(0, 0)).toBeCloseTo(0.25, 14);
  expect(frequencyResponse(G, [2])[0].toString()).toBe('[0.25, 2]');
});

it('mixes with values and expressions in arguments', () => {
  expect(toMatrix(Q, [[Q.one, '2^3', 0.5]]).toString()).toBe('[1, 8, 1/2]');
  const points = toPoints(Q, [-1, '-1 + 2*i', { re: '-1', im: -2 }, { re: Q.one, im: Q.zero }]);
  expect(polynomialWithRoots(Q, points).toString()).toBe('s^4 + 2*s^3 + 4*s^2 - 2*s - 5');
  expect(() => toMatrix(Q, matrix(R, '1'))).toThrow('do not mix');
  expect(() => toPoints(Q, [matrix(Q, '1')])).toThrow('A value of Q is needed');
  expect(() => toMatrix(R, [[{}]])).toThrow('A value of R is needed');
});
