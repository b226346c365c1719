import { constantMatrices, models, monicPolynomials } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  characteristicPolynomial,
  companionMatrix,
  constantDeterminant,
  constantInverse,
  constantRank,
  controllablePart,
  evaluateAtMatrix,
  GF,
  markovParameters,
  Matrix,
  nullSpace,
  Q,
  Qi,
  solveLinear,
  type Field,
} from '../../index.js';
import fc from 'fast-check';

describe.each([Q, Qi, GF(3), GF(2n ** 61n - 1n)] as Field<unknown>[])('over $name', (field) => {
  it('the null space completes the rank, and every image has a solution', () => {
    fc.assert(
      fc.property(constantMatrices(field, { size: 4 }), (A) => {
        const N = nullSpace(A);
        expect(A.mul(N).isZero()).toBe(true);
        expect(constantRank(N) + constantRank(A.transpose())).toBe(A.columns);
        const X = solveLinear(A, A);
        expect(X && A.mul(X).equals(A)).toBe(true);
      }),
    );
  });

  it('a matrix has an inverse exactly if its determinant is not zero', () => {
    fc.assert(
      fc.property(constantMatrices(field, { size: 4, square: true }), (A) => {
        if (field.isZero(constantDeterminant(A)))
          expect(() => constantInverse(A)).toThrow('singular');
        else expect(constantInverse(A).mul(A).isIdentity()).toBe(true);
      }),
    );
  });

  it('a companion matrix has its polynomial', () => {
    fc.assert(
      fc.property(monicPolynomials(field, 6), (f) =>
        characteristicPolynomial(companionMatrix(f)).equals(f),
      ),
    );
  });

  it('the controllable part keeps the Markov parameters, and no mode is lost', () => {
    fc.assert(
      fc.property(models(field), (given) => {
        const { model, hidden } = controllablePart(given);
        const modes = characteristicPolynomial(model.A.directSum(hidden));
        expect(modes.equals(characteristicPolynomial(given.A))).toBe(true);
        expect(markovParameters(model, 5).join()).toBe(markovParameters(given, 5).join());
      }),
      { numRuns: 30 },
    );
  });
});

it('stops when it is cancelled, and works afterwards', () => {
  const A = Matrix.identity(Q, 3);
  expect(() => characteristicPolynomial(A, { signal: { aborted: true } })).toThrow('cancelled');
  expect(characteristicPolynomial(A).toString()).toBe('s^3 - 3*s^2 + 3*s - 1');
});

it('a matrix is a root of its characteristic polynomial, and of none of degree 0', () => {
  const property = fc.property(constantMatrices(Q, { square: true }), (A) => {
    const p = characteristicPolynomial(A);
    expect(evaluateAtMatrix(p, A).isZero()).toBe(true);
    expect(evaluateAtMatrix(p.pow(0), A).isIdentity()).toBe(true);
  });
  fc.assert(property);
});
