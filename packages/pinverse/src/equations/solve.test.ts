import { normalRank, polynomialMatrix, Q, RationalMatrix, GF } from '@polymat/poly-core';
import { lowRankMatrices, rationalMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pinv } from '../generalized/pinv.js';
import { FIELDS_WITH_LETTERS, outcomeOf, resultOf } from '../pinverse.fixtures.js';
import { solve } from './solve.js';

describe.each(FIELDS_WITH_LETTERS)('solve over $name', (field) => {
  const factors = lowRankMatrices(field, { size: 2 }).map(RationalMatrix.of);
  const equations = fc.tuple(factors, factors).chain(([A, B]) => {
    const shaped = (rows: number, columns: number) =>
      rationalMatrices(field, { rows, columns, degree: 1 });
    const solvable = shaped(A.columns, B.rows).map((X) => A.mul(X).mul(B));
    return fc.oneof(solvable, shaped(A.rows, B.columns)).map((C) => ({ A, B, C }));
  });

  it('gives the whole family exactly when the ranks allow a solution', () => {
    fc.assert(
      fc.property(equations, ({ A, B, C }) => {
        const [rankA, rankB] = [normalRank(A), normalRank(B)];
        const result = outcomeOf(() => solve(A, C, { B }));
        if (normalRank(A.beside(C)) > rankA || normalRank(B.above(C)) > rankB) {
          expect(result).toBe('no-solution');
          return;
        }
        if (typeof result === 'string') expect.fail(result);
        const { X, rightKernel, leftKernel } = result;
        expect(A.mul(X).mul(B).equals(C)).toBe(true);
        expect(A.mul(rightKernel).isZero()).toBe(true);
        expect(RationalMatrix.of(leftKernel).mul(B).isZero()).toBe(true);
        expect(normalRank(rightKernel)).toBe(A.columns - rankA);
        expect(normalRank(leftKernel)).toBe(B.rows - rankB);
        expect(result.freedom).toBe(A.columns * B.rows - rankA * rankB);

        const least = outcomeOf(() => pinv(A).pinv.mul(C).mul(pinv(B).pinv));
        expect(result.minimumNorm).toBe(least !== 'no-solution');
        if (typeof least !== 'string') expect(X.equals(least)).toBe(true);
      }),
    );
  });
});

describe('solve', () => {
  it('solves the example in section 6.2 of Jones, Karampetakis and Pugh (1998)', () => {
    const [A, C] = ['[1, 0, 1; 0, s, 0]', '[s, 1; s, 0]'].map((text) => polynomialMatrix(Q, text));
    const { X, freedom } = solve(A, C);
    expect([String(X), freedom]).toEqual(['[1/2*s, 1/2; 1, 0; 1/2*s, 1/2]', 2]);
  });

  it('solves the Diophantine equation in section 5 of Karampetakis (1997)', () => {
    const request = { A: '[1, z1, 0; 0, 1, z2]', adjoint: 'conjugate' };
    expect(resultOf('solve', { ...request, C: '[1, 0; 0, 1]' })).toMatchObject({
      X: resultOf('pinv', request).pinv,
      rightKernel: [['z1*z2'], ['-z2'], ['1']],
    });
  });

  it('says whether the columns or the rows do not fit', () => {
    const [column, one] = ['[1; s]', '1'].map((text) => polynomialMatrix(Q, text));
    const C = polynomialMatrix(Q, '[1; 1]');
    expect(() => solve(column, C)).toThrow('rank [A, C] > rank A');
    expect(() => solve(one, C.transpose(), { B: column.transpose() })).toThrow('rank [B; C]');
  });

  it('warns where no solution has the least norm', () => {
    const { warnings } = solve(polynomialMatrix(GF(2), '[1, 1]'), polynomialMatrix(GF(2), 's'));
    expect(warnings.map(({ code }) => code)).toEqual(['no-minimum-norm']);
  });
});
