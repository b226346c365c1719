import {
  C,
  GF,
  PolynomialMatrix,
  polynomialMatrix,
  Q,
  Qi,
  R,
  rightQuotient,
  scalar,
  toFloats,
  transferMatrix,
  type Field,
} from '@polymat/poly-core';
import { rationalMatrices, unimodularMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { diophantine } from '../diophantine/diophantine.js';
import { refusalOf, sizeOf } from '../precision/accuracy.fixtures.js';
import { bezout, type BezoutResult } from './bezout.js';
import { joinBlocks } from './blocks.js';

const METHODS = ['auto', 'null-space', 'state-space', 'completion'] as const;

function residualOf<T>(result: BezoutResult<T>) {
  const { left, right } = joinBlocks(result);
  return left.mul(right).sub(PolynomialMatrix.identity(left.field, left.rows));
}

function expectLeastIdentity<T>(result: BezoutResult<T>) {
  const { Nr, Dr, Xl, Yl } = result;
  expect(residualOf(result).isZero()).toBe(true);
  const { degrees } = diophantine(Dr, Nr, PolynomialMatrix.identity(Dr.field, Dr.rows));
  expect(Xl.beside(Yl).rowDegrees()).toEqual(degrees);
}

describe('bezout', () => {
  it.each(METHODS)("solves Kase's example 2 by %s", (method) => {
    const Nr = polynomialMatrix(Q, '[s+1, s+2; s+3, s+4]');
    const Dr = polynomialMatrix(Q, '[(s+1)*(s+3), 0; 0, (s+2)*(s+4)]');
    const result = bezout({ Nr, Dr }, { method });
    expect(String(result.Yl)).toBe('[-1/2*s - 2, 1/2*s + 1; 1/2*s + 3/2, -1/2*s - 1/2]');
    expect(result.Xl.isZero()).toBe(true);
    expectLeastIdentity(result);
  });

  it.each([Q, GF(2), GF(5)] as Field<unknown>[])(
    'has the least degrees by every method in $name',
    (field) => {
      const property = fc.property(rationalMatrices(field, { size: 2 }), (G) => {
        for (const method of METHODS) {
          const result = bezout(G, { method });
          expect(rightQuotient(result.Nr, result.Dr).equals(G)).toBe(true);
          expectLeastIdentity(result);
        }
      });
      fc.assert(property, { numRuns: 15 });
    },
  );

  it('keeps a coprime fraction that is not reduced', () => {
    const field = GF(7);
    const systems = rationalMatrices(field, { rows: 2, columns: 2 });
    const property = fc.property(
      systems,
      unimodularMatrices(field, 2),
      fc.constantFrom(...METHODS),
      (G, U, method) => {
        const reduced = bezout(G);
        const right = { Nr: reduced.Nr.mul(U), Dr: reduced.Dr.mul(U) };
        const left = { Dl: U.mul(reduced.Dl), Nl: U.mul(reduced.Nl) };
        for (const given of [right, left]) {
          const result = bezout(given, { method });
          expect(result).toMatchObject({ ...given, order: reduced.order });
          expectLeastIdentity(result);
        }
      },
    );
    fc.assert(property, { numRuns: 25 });
  });

  it.each([
    [Q, R],
    [Qi, C],
  ] as const)('finds the exact order and degrees in floating point (%#)', (exact, floats) => {
    const property = fc.property(rationalMatrices<unknown>(exact, { size: 2 }), (G) => {
      const [wanted, result] = [bezout(G), bezout(toFloats<unknown, unknown>(G, floats))];
      expect(result.order).toBe(wanted.order);
      expect(result.Xl.beside(result.Yl).degree).toBe(wanted.Xl.beside(wanted.Yl).degree);
      expect(sizeOf(residualOf(result))).toBeLessThan(1e-7);
    });
    fc.assert(property, { numRuns: 30 });
  });

  it("reaches working precision on Basilio and Moreira's example 1", () => {
    const G = transferMatrix(R, '[-54.32*s, -47*s + 2; -48.5*s - 1.94, -42*s] / (s^2 + s - 2)');
    const result = bezout(G, { method: 'null-space' });
    const { left, right } = joinBlocks(result);
    expect(result.order).toBe(3);
    expect(sizeOf(residualOf(result))).toBeLessThan(1e-13 * sizeOf(left) * sizeOf(right));
  });

  it.each(METHODS)('refuses a singular denominator by %s', (method) => {
    const [Nr, Dr] = ['[1, s]', '[s, s; 1, 1]'].map((text) => polynomialMatrix(Q, text));
    expect(refusalOf(() => bezout({ Nr, Dr }, { method }))).toBe('singular');
  });
});

it.each([
  '1e17/((s + 200)*(s^2 + 130*s + 1.7e6)*(s^2 - 60*s + 21000)*(s + 0.011))',
  '[1e17, 3e15]/((s + 200)*(s^2 + 130*s + 1.7e6)*(s^2 - 60*s + 21000)*(s + 0.011))',
  '[1/(s + 1100), 1/(s + 2300); 3/(s + 3700), (s + 500)/(s^2 + 900*s + 7e6)]',
])('meets the identity in R, in the units of %s', (text) => {
  const { left, right } = joinBlocks(bezout(transferMatrix(R, text)));
  const product = left.convert(Q, exactly).mul(right.convert(Q, exactly));
  const error = product.sub(PolynomialMatrix.identity(Q, left.rows));
  expect(sizeOf(toFloats(error, R))).toBeLessThan(1e-5);
});

/** The rational that the printed decimal means. */
function exactly(value: number) {
  return scalar(Q, String(value));
}
