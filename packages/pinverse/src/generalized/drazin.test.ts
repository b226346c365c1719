import {
  normalRank,
  polynomialMatrix,
  PolynomialMatrix,
  Q,
  RationalMatrix,
  transferMatrix,
  type AnyMatrix,
  type Field,
} from '@polymat/poly-core';
import {
  lowRankMatrices,
  polynomialMatrices,
  rationalMatrices,
  unimodularMatrices,
} from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inverse } from '../inverse/inverse.js';
import { divides, FIELDS_WITH_LETTERS, outcomeOf, resultOf } from '../pinverse.fixtures.js';
import { drazin } from './drazin.js';

const METHODS = ['auto', 'leverrier', 'dft'] as const;

/** Triangular matrices with zeros on the diagonal, in another basis, have the higher indices. */
function withNilpotentPart(field: Field<unknown>) {
  const entries = polynomialMatrices(field, { rows: 3, columns: 3, degree: 1 });
  return fc.tuple(entries, unimodularMatrices(field, 3, 0), fc.nat(1)).map(([M, T, core]) => {
    const J = M.map((entry, i, j) => (j > i || (i === j && i < core) ? entry : M.ring.zero));
    return RationalMatrix.of(T.mul(J)).mul(inverse(T).inverse);
  });
}

describe.each(FIELDS_WITH_LETTERS)('drazin over $name', (field) => {
  const matrices = fc.oneof<fc.Arbitrary<AnyMatrix<unknown>>[]>(
    withNilpotentPart(field),
    lowRankMatrices(field, { square: true, size: 2 }),
    rationalMatrices(field, { square: true, size: 2, degree: 1 }),
  );

  it('keeps the three equations of Drazin at the least index, by each method', () => {
    fc.assert(
      fc.property(matrices.map(RationalMatrix.of), (A) => {
        const { drazin: X, index } = drazin(A);
        const powers = [RationalMatrix.of(PolynomialMatrix.identity(field, A.rows))];
        while (powers.length < index + 2) powers.push(A.mul(powers[powers.length - 1]));
        expect(X.mul(powers[index + 1]).equals(powers[index])).toBe(true);
        expect(X.mul(A).mul(X).equals(X)).toBe(true);
        expect(A.mul(X).equals(X.mul(A))).toBe(true);
        const ranks = powers.map((power) => normalRank(power));
        expect(ranks.indexOf(ranks[index + 1])).toBe(index);

        const [auto, ...named] = METHODS.map((method) =>
          outcomeOf(() => Object.values(drazin(A, { method })).join()),
        );
        expect(named).toEqual([divides(field, A.rows) ? auto : 'assumption', auto]);
      }),
      { numRuns: 15 },
    );
  });
});

describe.each(METHODS)('drazin by %s', (method) => {
  it('has the sign and the degrees that Vologiannidis and Karampetakis (2002) miss', () => {
    const result = drazin(polynomialMatrix(Q, '[s, 0, 0; 0, 0, 1; 0, 0, 0]'), { method });
    expect([String(result.drazin), result.index]).toEqual(['[1/s, 0, 0; 0, 0, 0; 0, 0, 0]', 2]);
  });

  it('is the inverse for the index 0', () => {
    const A = transferMatrix(Q, '[1/s, 1; 2, 1/(s + 1)]');
    expect(drazin(A, { method })).toEqual({ drazin: inverse(A).inverse, index: 0 });
  });

  it.each(['Q', 'R', 'C'])('is zero for a nilpotent matrix in %s', (field) => {
    expect(resultOf('drazin', { A: '[x*y, -x^2; y^2, -x*y]', method, field })).toEqual({
      drazin: [
        ['0', '0'],
        ['0', '0'],
      ],
      index: 2,
    });
  });

  it('has a higher index at an exceptional point', () => {
    const A = polynomialMatrix(Q, '[s, 1; 0, 0]');
    expect([drazin(A, { method }).index, drazin(A, { method, at: { s: 0 } }).index]).toEqual([
      1, 2,
    ]);
  });
});
