import {
  C,
  GF,
  Polynomial,
  PolynomialMatrix,
  polynomialMatrix,
  Q,
  R,
  range,
  seededRandom,
  type FloatField,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { refusalOf, sizeOf } from '../precision/accuracy.fixtures.js';
import { approximateGcd } from './approximate-gcd.js';

/** Two matrices of degree 3 that are `noise` away from having a common factor. */
function planted<T>(field: FloatField<T>, size: number, degree: number, seed: number) {
  const random = seededRandom({ seed });
  const draw = (top: number, scale = 1) =>
    PolynomialMatrix.build(
      field,
      size,
      size,
      () =>
        new Polynomial(
          field,
          range(top + 1).map(() =>
            field.fromComplex({ re: scale * random.normal(), im: scale * random.normal() }),
          ),
        ),
    );
  const factor = draw(degree);
  const errors = [draw(3, 0.01), draw(3, 0.01)];
  const [A, B] = errors.map((error) =>
    draw(3 - degree)
      .mul(factor)
      .add(error),
  );
  return { A, B, noise: sizeOf(errors[0].above(errors[1])) };
}

describe('approximateGcd', () => {
  it.each([
    [R, 1, 2],
    [R, 2, 1],
    [C, 1, 1],
  ] as [FloatField<unknown>, number, number][])(
    'ranks its methods on planted factors (%#)',
    (field, size, degree) => {
      const { A, B, noise } = planted(field, size, degree, 1);
      const [auto, ode, subspace] = (['auto', 'ode', 'subspace'] as const).map((method) => {
        const { R: factor, A1, Ahat, Bhat, distance } = approximateGcd(A, B, degree, { method });
        expect(factor.coefficient(degree).isIdentity()).toBe(true);
        expect(sizeOf(A1.mul(factor).sub(Ahat))).toBeLessThan(1e-12);
        expect(sizeOf(A.above(B).sub(Ahat.above(Bhat)))).toBeCloseTo(distance, 12);
        return distance;
      });
      expect(auto).toBeLessThanOrEqual(Math.min(noise, ode, subspace) * (1 + 1e-6));
      expect(ode).toBeLessThan(1.1 * auto);
      expect(subspace).toBeLessThan(5 * auto);
    },
  );

  it('attains the least singular value for two linear polynomials', () => {
    // They have a common root when their coefficients are dependent: [1, 2; 2, 1] has σ = 3 and 1.
    const [A, B] = ['s + 2', '2*s + 1'].map((text) => polynomialMatrix(Q, text));
    expect(approximateGcd(A, B, 1).distance).toBeCloseTo(1, 8);
  });

  it.each(['auto', 'subspace', 'ode'] as const)('recovers an exact left factor by %s', (method) => {
    const factor = polynomialMatrix(R, '[s + 1, 1; 0, s + 2]');
    const [A, B] = ['[s, 1; 2, s - 3]', '[s + 5; 1]'].map((text) =>
      factor.mul(polynomialMatrix(R, text)),
    );
    expect(sizeOf(approximateGcd(A, B, 1, { side: 'left', method }).R.sub(factor))).toBeLessThan(
      1e-10,
    );
  });

  it.each(['auto', 'subspace', 'ode'] as const)(
    'takes a part of a larger common factor by %s',
    (method) => {
      const [A, B] = ['(s + 1)*(s + 2)*(s - 3)*(s + 4)', '(s + 1)*(s + 2)*(s - 3)'].map((text) =>
        polynomialMatrix(R, text),
      );
      for (const degree of [1, 2])
        expect(approximateGcd(A, B, degree, { method }).distance).toBeLessThan(1e-9);
    },
  );

  it('refuses a wrong degree, a root at infinity and a finite field', () => {
    const [A, B] = ['[s, 1; 0, 1]', '[s + 1, 2]'].map((text) => polynomialMatrix(Q, text));
    expect([0, 2, 1].map((degree) => refusalOf(() => approximateGcd(A, B, degree)))).toEqual([
      'bad-input',
      'bad-input',
      'singular',
    ]);
    const p = polynomialMatrix(GF(5), 's');
    expect(refusalOf(() => approximateGcd(p, p, 1))).toBe('unsupported-field');
  });
});
