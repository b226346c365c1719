import { models, polynomialMatrices, unimodularMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  C,
  checkAtRandomPoint,
  checkDeterminant,
  checkProduct,
  checkRank,
  checkSameSystem,
  checkUnimodular,
  determinant,
  GF,
  polynomial,
  polynomialMatrix,
  PolynomialMatrix,
  Q,
  Qi,
  R,
  rational,
  transferOf,
  withParameters,
  type Field,
} from '../../index.js';
import fc from 'fast-check';

const FIELDS = [
  Q,
  Qi,
  GF(2),
  GF(65521),
  GF(2n ** 61n - 1n),
  withParameters(GF(3), ['k']),
  R,
  C,
] as Field<unknown>[];

describe.each(FIELDS)('checks over $name', (field) => {
  const squares = polynomialMatrices(field, { rows: 3, columns: 3 });
  const identity = PolynomialMatrix.identity(field, 3);

  it.each([2, 12])('tell a product of degree %i from a near miss', (degree) => {
    const factors = polynomialMatrices(field, { rows: 3, columns: 3, degree });
    fc.assert(
      fc.property(factors, factors, (A, B) => {
        expect(checkProduct('', [A, B], A.mul(B)).holds).toBe(true);
        expect(checkProduct('', [A, B], A.mul(B).add(identity)).holds).toBe(false);
        expect(checkProduct('', [A, B], A.mul(B).sliceRows(1)).holds).toBe(false);
      }),
      { numRuns: 5 },
    );
  });

  it('tell a determinant from a near miss', () => {
    fc.assert(
      fc.property(squares, (A) => {
        const det = determinant(A);
        expect(checkDeterminant('', A, det).holds).toBe(true);
        // s² − s vanishes on all of GF(2).
        expect(checkDeterminant('', A, det.add(polynomial(field, 's^2 - s'))).holds).toBe(false);
      }),
    );
  });

  it('tell a unimodular matrix from a nonsingular or a singular one', () => {
    const spoilers = ['[s^2 + s + 1, 0; 0, 1]', '[0, 0; 0, 1]'];
    fc.assert(
      fc.property(unimodularMatrices(field, 2), (U) => {
        expect(checkUnimodular('', U).holds).toBe(true);
        for (const spoiler of spoilers) {
          expect(checkUnimodular('', U.mul(polynomialMatrix(field, spoiler))).holds).toBe(false);
        }
      }),
    );
  });

  it('accept only the normal rank', () => {
    const A = polynomialMatrix(field, '[s^2 - s, 0, 0; 0, s, 1; 0, s^2, s]');
    const accepted = [-1, 0, 1, 2, 3, 4].filter((rank) => checkRank('', A, rank).holds);
    expect(accepted).toEqual([2]);
  });

  it('tell a system from a near miss, in any form', () => {
    fc.assert(
      fc.property(models(field, { rows: 3, columns: 3 }), (model) => {
        const G = transferOf(model);
        const { N, denominator } = G.clearDenominators();
        const D = identity.scale(denominator);
        for (const system of [G, { Nr: N, Dr: D }, { Dl: D, Nl: N }]) {
          expect(checkSameSystem('', model, system).holds).toBe(true);
        }
        expect(checkSameSystem('', model, G.add(identity)).holds).toBe(false);
      }),
      { numRuns: 10 },
    );
  });
});

it('draws another prime where the first divides a denominator', () => {
  const primes: bigint[] = [];
  const check = checkAtRandomPoint('x ≠ 0', Q, (at) => {
    primes.push(at.field.characteristic);
    return !at.field.isZero(at.constant(rational(1n, primes[0])));
  });
  expect(new Set(primes).size).toBe(2);
  expect(check).toEqual({ name: 'x ≠ 0 at a random point modulo a fresh prime', holds: true });
});
