import { constantMatrices, lowRankMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  constantDeterminant,
  constantRank,
  echelon,
  leastSquares,
  Matrix,
  nullSpace,
  pseudoInverse,
  R,
  solveLinear,
  toFloats,
} from '../../index.js';
import { expectClose, FIELD_PAIRS, RUNS } from '../dense/floats.fixtures.js';
import fc from 'fast-check';

describe.each(FIELD_PAIRS)('in $name', ({ exact, floats }) => {
  const matrices = lowRankMatrices(exact, { size: 5, degree: 0 }).map((A) => A.coefficient(0));
  const round = (A) => toFloats(A, floats);

  it('rank, echelon form and null space are the exact ones, whatever the gain', () => {
    const property = fc.property(matrices, fc.constantFrom(1, 1e-9, 3e20), (A, gain) => {
      const M = round(A).scale(floats.fromNumber(gain));
      const { R, pivots } = echelon(A);
      expect(constantRank(M)).toBe(pivots.length);
      expect(echelon(M).pivots).toEqual(pivots);
      expectClose(echelon(M).R, round(R), 1e-10);
      expectClose(round(A).mul(nullSpace(M)), Matrix.zeros(floats, A.rows, A.columns - R.rows));
    });
    fc.assert(property, RUNS);
  });

  it('solves the systems that have an exact solution, and no others', () => {
    const property = fc.property(
      matrices.filter((M) => M.columns > 0),
      (M) => {
        const [A, b] = [M.sliceColumns(1), M.sliceColumns(0, 1)];
        const x = solveLinear(round(A), round(b));
        expect(x === null).toBe(solveLinear(A, b) === null);
        if (x) expectClose(round(A).mul(x), round(b), 1e-10);
      },
    );
    fc.assert(property, RUNS);
  });

  it('the pseudoinverse meets the conditions of Penrose', () => {
    const property = fc.property(matrices.map(round), (A) => {
      const X = pseudoInverse(A);
      expectClose(A.mul(X).mul(A), A);
      expectClose(X.mul(A).mul(X), X);
      for (const P of [A.mul(X), X.mul(A)]) expectClose(P.conjugateTranspose(), P);
    });
    fc.assert(property, RUNS);
  });

  it('the determinant is the exact one', () => {
    const boxed = (A) => Matrix.from(A.field, [[constantDeterminant(A)]]);
    const squares = constantMatrices(exact, { size: 5, square: true });
    fc.assert(
      fc.property(squares, (A) => expectClose(boxed(round(A)), round(boxed(A)))),
      RUNS,
    );
  });
});

it('leastSquares fits a mean', () => {
  const x = leastSquares(Matrix.from(R, [[1], [1], [1]]), Matrix.from(R, [[1], [2], [6]]));
  expect(x.get(0, 0)).toBeCloseTo(3, 13);
});

it('follows the tolerance, and reports the singular values', () => {
  const decisions = [];
  const context = { tolerance: 1e-3, onRankDecision: (decision) => decisions.push(decision) };
  expect(constantRank(Matrix.diagonal(R, [2, 1e-4]), context)).toBe(1);
  expect(decisions).toMatchObject([{ singularValues: [2, 1e-4], threshold: 2e-3, rank: 1 }]);
});

it('solves a square system of any scaling at a tolerance of 0', () => {
  const [A, b] = [Matrix.diagonal(R, [1e30, 1e-30]), Matrix.from(R, [[1], [1]])];
  expect(solveLinear(A, b)).toBeNull();
  expect(solveLinear(A, b, { tolerance: 0 })?.entries).toEqual([1 / 1e30, 1 / 1e-30]);
});
