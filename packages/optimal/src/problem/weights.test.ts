import { Matrix, Q, R } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { takeWeight } from './weights.js';

const rule = { name: 'Q', size: 2, rowOf: 'state', sign: 'semidefinite' };
const take = (given, more = {}) => takeWeight(Q, given, { ...rule, ...more }, {});

describe('takeWeight', () => {
  it.each([
    [undefined, '[1, 0; 0, 1]'],
    [3, '[3, 0; 0, 3]'],
    [[1, 0.5], '[1, 0; 0, 1/2]'],
    ['[1; 0]', '[1, 0; 0, 0]'],
    ['[2, 1; 1, 2]', '[2, 1; 1, 2]'],
    [Matrix.diagonal(R, [0.1, 2]), '[1/10, 0; 0, 2]'],
  ])('reads %s', (given, wanted) => {
    expect(take(given).matrix.toString()).toBe(wanted);
  });

  it('has a root with a row for each unit of rank, in any units', () => {
    const { root, doubles } = take('[1e-16, 1; 1, 1e16]');
    expect(root.rows).toBe(1);
    const square = root.transpose().mul(root);
    square.entries.forEach((entry, k) => expect(entry / doubles.entries[k]).toBeCloseTo(1, 12));
    expect(take([1e-30, 1e30], { sign: 'definite' }).root.rows).toBe(2);
  });

  it('takes a weight that is symmetric and semidefinite but for rounding', () => {
    const { matrix } = take('[1, 1.0000000000000002; 1, 1]');
    expect(matrix.equals(matrix.transpose())).toBe(true);
  });

  it.each([
    [[1, 2, 3], {}, /Q is 1 × 3.*each state/],
    ['[1, 2; 0, 1]', {}, /symmetric/],
    ['[1, 2; 2, 1]', {}, /negative weight/],
    [[1e20, -1e-20], {}, /negative weight/],
    ['[0, 1e-20; 1e-20, 1]', {}, /negative weight/],
    [[1, 0], { sign: 'definite' }, /singular/],
    [Matrix.diagonal(R, [1, 2]).map(() => NaN), {}, /finite/],
  ])('refuses %s', (given, more, message) => {
    expect(() => take(given, more)).toThrow(message);
  });
});
