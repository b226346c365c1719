import { elements, polynomialMatrices, rationalMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  GF,
  Matrix,
  Polynomial,
  PolynomialMatrix,
  Q,
  Qi,
  RationalMatrix,
  type Field,
} from '../../index.js';
import fc from 'fast-check';

describe.each([Q, Qi, GF(2)] as Field<unknown>[])('over $name', (field) => {
  it('products commute with evaluation and reverse under transposition', () => {
    const pairs = polynomialMatrices(field).chain((A) =>
      fc.tuple(fc.constant(A), polynomialMatrices(field, { rows: A.columns })),
    );
    fc.assert(
      fc.property(pairs, elements(field), ([A, B], x) => {
        expect(
          A.mul(B)
            .evaluate(x)
            .equals(A.evaluate(x).mul(B.evaluate(x))),
        ).toBe(true);
        expect(A.mul(B).transpose().equals(B.transpose().mul(A.transpose()))).toBe(true);
      }),
    );
  });

  it('a rational matrix is its cleared form, and the sum of its two parts', () => {
    fc.assert(
      fc.property(rationalMatrices(field), (G) => {
        const { N, denominator } = G.clearDenominators();
        expect(RationalMatrix.over(N, denominator).equals(G)).toBe(true);
        expect(G.strictlyProperPart().add(G.polynomialPart()).equals(G)).toBe(true);
      }),
      { numRuns: 30 },
    );
  });
});

it('multiplies one very long entry without padding the others', () => {
  const long = Polynomial.monomial(Q, 20000);
  const A = PolynomialMatrix.zeros(Q, 15, 15).map((zero, i, j) => (i + j === 0 ? long : zero));
  expect(A.mul(A).get(0, 0).equals(long.shift(20000))).toBe(true);
});

it('keeps empty shapes, and refuses shapes that do not fit', () => {
  expect(
    Matrix.zeros(Q, 2, 0)
      .mul(Matrix.zeros(Q, 0, 3))
      .equals(Matrix.zeros(Q, 2, 3)),
  ).toBe(true);
  expect(() => Matrix.zeros(Q, 2, 3).mul(Matrix.zeros(Q, 2, 3))).toThrow('must be 3 × 3');
  expect(() => Matrix.from(Q, [[Q.one], []])).toThrow('Ragged');
});
