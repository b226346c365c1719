import { describe, expect, it } from 'vitest';
import { withReferee, type Methods } from '../../algebra/fields/methods.js';
import { constantRank } from '../../algebra/linear/null-space.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { Context } from '../../base/runtime/context.js';
import { illConditioned, lostToRounding, PolymatError } from '../../base/runtime/error.js';
import { C, R } from '../fields/floats.js';

type Result = { rank: number; by: string; half?: Matrix<number>; warnings?: { code: string }[] };

const rankOf = (A: Matrix<number>, context: Context) => ({
  rank: constantRank(A, context),
  by: A.field.name,
});
const RANK: Methods<Matrix<number>, Result> = {
  exact: rankOf,
  floating: rankOf,
  decisions: ({ rank }) => ({ 'the rank': rank }),
};
const settle = (A: Matrix<number>, changes = {}, context: Context = {}) =>
  withReferee(A.field, A, { ...RANK, ...changes }, context);
const codes = ({ warnings = [] }: Result) => warnings.map(({ code }) => code);
const throwing = (error: Error) => () => {
  throw error;
};

/** Its determinant is 1e-22, far below rounding, but its numbers are short. */
const TYPED = Matrix.from(R, [
  [1.00000000001, 1],
  [1, 0.99999999999],
]);
/** The rounding of a matrix of rank 1. */
const ROUNDED = Matrix.from(R, [
  [1 / 3, 1 / 7],
  [1, 3 / 7],
]);
const large = (block: Matrix<number>, size: number) =>
  Matrix.build(R, size, size, (i, j) => (i < 2 && j < 2 ? block.get(i, j) : Number(i === j)));

describe('the referee', () => {
  it('decides short numbers as they were typed', () => {
    expect(settle(TYPED, {}, { referee: false })).toEqual({ rank: 1, by: 'R' });
    expect(settle(TYPED)).toEqual({ rank: 2, by: 'Q' });
  });

  it('takes a loss of rank within the rounding of long numbers, and says how near it is', () => {
    const heard: string[] = [];
    const result = settle(ROUNDED, {}, { onWarning: ({ message }) => heard.push(message) });
    expect([result.rank, codes(result)]).toEqual([1, ['near-cancellation']]);
    expect(heard).toEqual([expect.stringMatching(/the rank is 1, but 2 .* change of \d/)]);
  });

  it('takes one within a tolerance without a warning', () => {
    expect(settle(TYPED, {}, { tolerance: 1e-9 })).toEqual({ rank: 1, by: 'R' });
  });

  it('takes no loss that no rank decision explains, and no gain', () => {
    expect(settle(ROUNDED, { floating: () => ({ rank: 1 }) })).toEqual({ rank: 2, by: 'Q' });
    expect(settle(ROUNDED, { floating: () => ({ rank: 3 }) })).toEqual({ rank: 2, by: 'Q' });
  });

  it('keeps a preferred floating result only if it is right', () => {
    expect(settle(Matrix.identity(R, 2), { prefer: 'floating' }).by).toBe('R');
    expect(settle(TYPED, { prefer: 'floating' })).toEqual({ rank: 2, by: 'Q' });
  });

  it('never replaces a named method, but says where it is wrong', () => {
    const result = settle(TYPED, { prefer: 'named' });
    expect([result.by, codes(result)]).toEqual(['R', ['ill-conditioned']]);
  });

  it('goes on exactly where doubles fail or doubt', () => {
    const doubting = (A: Matrix<number>, context: Context) => {
      context.onWarning?.(illConditioned('The rank is in doubt.'));
      return { rank: 2, by: 'R' };
    };
    for (const floating of [doubting, throwing(lostToRounding('The rank'))]) {
      expect(settle(ROUNDED, { floating, prefer: 'floating' })).toEqual({ rank: 2, by: 'Q' });
    }
  });

  it('believes that a matrix is singular only within its rounding', () => {
    const invert = (A: Matrix<number>, context: Context) => {
      if (constantRank(A, context) < 2) throw new PolymatError('singular', 'A is singular.');
      return rankOf(A, context);
    };
    const methods = { exact: invert, floating: invert, prefer: 'floating' };
    expect(settle(TYPED, methods).rank).toBe(2);
    expect(() => settle(ROUNDED, methods)).toThrow(/A is singular. Within the rounding/);
  });

  it('asks only a prime about a large problem, unless they differ', () => {
    const fields: string[] = [];
    const exact = (A: Matrix<number>, context: Context) => {
      fields.push(A.field.name);
      return rankOf(A, context);
    };
    expect(settle(large(Matrix.identity(R, 2), 250), { exact })).toEqual({ rank: 250, by: 'R' });
    expect(fields).toEqual([expect.stringMatching(/^GF/)]);
    expect(settle(large(TYPED, 250))).toEqual({ rank: 250, by: 'Q' });
  });

  it('warns where exact work is out of reach', () => {
    const result = settle(large(TYPED, 400));
    expect([result.rank, codes(result)]).toEqual([399, ['ill-conditioned']]);
  });

  it('rounds an exact result once, and lets the next call see through the rounding', () => {
    const third = (A: Matrix<number>) => ({ half: A.scale(A.field.inv(A.field.fromInteger(3))) });
    const { half } = withReferee(R, TYPED, { exact: third }, {});
    expect(half.field).toBe(R);
    expect(half.get(0, 1)).toBe(1 / 3);
    expect(settle(half)).toEqual({ rank: 2, by: 'Q' });
  });

  it('serves C, modulo a prime too', () => {
    const entry = (i: number, j: number) => {
      if (i < 2 && j < 2)
        return [
          [C.one, C.imaginaryUnit],
          [C.imaginaryUnit, C.neg(C.one)],
        ][i][j];
      return i === j ? C.one : C.zero;
    };
    const ranks = [2, 250].map((size) => settle(Matrix.build(C, size, size, entry) as never));
    expect(ranks).toEqual([
      { rank: 1, by: 'Q(i)' },
      { rank: 249, by: 'C' },
    ]);
  });
});
