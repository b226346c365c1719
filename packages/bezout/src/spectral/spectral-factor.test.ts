import {
  C,
  determinant,
  isStable,
  PolynomialMatrix,
  Polynomial,
  polynomialMatrix,
  Q,
  Qi,
  R,
  RationalMatrix,
  toFloats,
  transferMatrix,
  type Field,
  type Time,
} from '@polymat/poly-core';
import { polynomialMatrices, unimodularMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusalOf, sizeOf } from '../precision/accuracy.fixtures.js';
import { adjoint } from './newton.js';
import { spectralFactor } from './spectral-factor.js';

const factorOf = (text: string, time?: Time) => spectralFactor(transferMatrix(Q, text), { time }).F;

describe('spectralFactor', () => {
  it("gives Butterworth's polynomial", () => {
    const wanted = polynomialMatrix(R, 's^3 + 2*s^2 + 2*s + 1');
    expect(sizeOf(factorOf('1 - s^6').sub(wanted))).toBeLessThan(1e-13);
  });

  it('reflects a root into the unit disc', () => {
    const F = factorOf('(z - 2)*(1/z - 2)', 'discrete');
    expect(sizeOf(F.sub(polynomialMatrix(R, '2*z - 1')))).toBeLessThan(1e-13);
  });

  it('keeps every coefficient accurate when the roots span eight decades', () => {
    const F = factorOf('(1e-8 - s^2)*(1e-4 - s^2)*(1 - s^2)*(1e4 - s^2)*(1e8 - s^2)').get(0, 0);
    const wanted = polynomialMatrix(R, '(s + 1e-4)*(s + 1e-2)*(s + 1)*(s + 1e2)*(s + 1e4)').get(
      0,
      0,
    );
    F.coefficients.forEach((a, k) => expect(a / wanted.coefficient(k)).toBeCloseTo(1, 12));
  });

  it('takes a lightly damped pair', () => {
    const F = factorOf('(s^2 + 1e-4*s + 1)*(s^2 - 1e-4*s + 1)').get(0, 0);
    expect(F.coefficient(1) / 1e-4).toBeCloseTo(1, 6);
  });

  it.each([Q, Qi] as Field<unknown>[])(
    'factors U~(I + N~N)U over $name, reduced or not',
    (field) => {
      const inputs = fc
        .integer({ min: 1, max: 3 })
        .chain((size) =>
          fc.tuple(
            polynomialMatrices(field, { columns: size }),
            unimodularMatrices(field, size, size < 3 ? 1 : 0),
          ),
        );
      const property = fc.property(inputs, ([N, U]) => {
        const stacked = N.above(PolynomialMatrix.identity(field, N.columns)).mul(U);
        const A = adjoint(stacked, 'continuous', 0).mul(stacked);
        const F = toFloats(spectralFactor(A).F, C);
        expect(sizeOf(adjoint(F, 'continuous', 0).mul(F).sub(toFloats(A, C)))).toBeLessThan(
          1e-8 * sizeOf(A),
        );
        expect(isStable(determinant(F).truncate(determinant(A).degree / 2 + 1))).toBe(true);
      });
      fc.assert(property, { numRuns: 25 });
    },
  );

  it.each([Q, Qi] as Field<unknown>[])(
    'factors I + N·N~ on the unit circle over $name',
    (field) => {
      const property = fc.property(polynomialMatrices(field, { rows: 2 }), (N) => {
        const stacked = N.beside(PolynomialMatrix.identity(field, 2));
        const product = stacked.mul(adjoint(stacked, 'discrete', 2));
        const A = RationalMatrix.over(product, Polynomial.monomial(field, 2));
        const F = toFloats(spectralFactor(A, { time: 'discrete', side: 'left' }).F, C);
        expect(F.degree).toBe(A.degree);
        expect(sizeOf(F.mul(adjoint(F, 'discrete', 2)).sub(toFloats(product, C)))).toBeLessThan(
          1e-10 * sizeOf(product),
        );
        expect(isStable(determinant(F), 'discrete')).toBe(true);
      });
      fc.assert(property, { numRuns: 25 });
    },
  );

  it.each([
    ['s + 1', 'continuous', 'bad-input'],
    ['1/(1 - s^2)', 'continuous', 'bad-input'],
    ['z + 3', 'discrete', 'bad-input'],
    ['[1, s; -s, -s^2]', 'continuous', 'singular'],
    ['-1', 'continuous', 'no-solution'],
    ['-s^2', 'continuous', 'no-solution'],
    ['(s^2 + 2)^2', 'continuous', 'no-solution'],
    ['(s^2 + 2)^4', 'continuous', 'no-solution'],
    ['(s^2 + 4)*(s^2 + 9)', 'continuous', 'no-solution'],
    ['[1, s^2; s^2, 1]', 'continuous', 'no-solution'],
    ['z + 2 + 1/z', 'discrete', 'no-solution'],
    ['z + 1.5 + 1/z', 'discrete', 'no-solution'],
  ] as const)('refuses %s in %s time with %s', (text, time, code) => {
    expect(refusalOf(() => factorOf(text, time))).toBe(code);
  });
});
