import { expect, it } from 'vitest';
import {
  isColumnReduced,
  isHermite,
  isPopov,
  isRowReduced,
  polynomialMatrix,
  Q,
  R,
} from '../../index.js';

const read = (text: string) => polynomialMatrix(Q, text);

it('tells reduced rows from reduced columns', () => {
  const A = read('[s^2, s; 0, 1]');
  expect([isRowReduced(A), isColumnReduced(A)]).toEqual([true, false]);
  expect([isRowReduced(A.transpose()), isColumnReduced(A.transpose())]).toEqual([false, true]);
});

it.each(['[s + 1, 2*s; s^2, 2*s^2 + 1]', '[s, 1; 0, 0]', '[s; 1]'])(
  '%s is not row reduced',
  (text) => {
    expect(isRowReduced(read(text))).toBe(false);
    expect(isColumnReduced(read(text).transpose())).toBe(false);
  },
);

it('lets neither the scale of a row nor rounding decide in R', () => {
  expect(isRowReduced(polynomialMatrix(R, '[1e-20*s, 0; s, s]'))).toBe(true);
  expect(isRowReduced(polynomialMatrix(R, '[0.1*s, 0.3*s + 1; 0.7*s, 2.1*s]'))).toBe(false);
});

it('accepts Popov forms', () => {
  expect(isPopov(read('[s^2, 1; s, s; 0, 0]'))).toBe(true);
  expect(isPopov(read('[1, s^3; 0, s^4]'), { shift: [4, 0] })).toBe(true);
  expect(isPopov(read('[s^2, s; 1, s]'), { side: 'column' })).toBe(true);
});

it.each([
  ['a pivot that is not monic', '[2*s^2, 1; s, s]'],
  ['pivots out of order', '[s, s; s^2, 1]'],
  ['two pivots in one column', '[s^2, 1; s^3, s]'],
  ['an entry as high as its pivot', '[s^2, s; s, s]'],
  ['a tie that is read to the left', '[s, s; 0, s^2]'],
  ['a zero row in front', '[0, 0; s, s]'],
  ['a form that needs a shift', '[1, s^3; 0, s^4]'],
])('isPopov rejects %s', (_, text) => {
  expect(isPopov(read(text))).toBe(false);
});

it('accepts Hermite forms', () => {
  const H = read('[s, s^5, 1; 0, 0, s; 0, 0, 0]');
  expect(isHermite(H)).toBe(true);
  expect(isHermite(H.transpose(), { side: 'column' })).toBe(true);
});

it.each([
  ['a pivot that is not monic', '[s, 1; 0, -s]'],
  ['an entry as high as its pivot', '[s, s; 0, s]'],
  ['an entry below a pivot', '[s, 1; 1, s]'],
  ['pivots out of order', '[0, s; s, 1]'],
  ['a zero row in front', '[0, 0; 0, s]'],
])('isHermite rejects %s', (_, text) => {
  expect(isHermite(read(text))).toBe(false);
});
