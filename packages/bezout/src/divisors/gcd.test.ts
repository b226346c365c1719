import { C, GF, polynomialMatrix, Q, Qi, R, toFloats, type Field } from '@polymat/poly-core';
import { polynomialMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusalOf, sizeOf } from '../precision/accuracy.fixtures.js';
import { gcd } from './gcd.js';

const METHODS = ['auto', 'sylvester', 'bezoutian'] as const;

const pairs = <T>(field: Field<T>) =>
  fc
    .tuple(fc.nat(3), fc.nat(3), fc.nat(2))
    .chain(([columns, inner, rows]) =>
      fc
        .tuple(
          polynomialMatrices(field, { rows: columns, columns: inner, degree: 1 }),
          polynomialMatrices(field, { rows, columns: inner }),
          polynomialMatrices(field, { rows: inner, columns, degree: 1 }),
        )
        .map(([A, B, divisor]) => [A.mul(divisor), B.mul(divisor)]),
    );

describe('gcd', () => {
  it.each(METHODS)('finds the divisor of Bitmead et al., equation 3.1, by %s', (method) => {
    const A = polynomialMatrix(Q, '[2*s^2+3*s+5, s^3+4*s+2; s^2+s-1, s^2+s-1]');
    const B = polynomialMatrix(Q, '[2*s+1, s^2+1; s^2+2*s+1, s^2+2*s]');
    const result = gcd(A, B, { method });
    // The paper's [2s + 5, 3s + 2; 1, s] is [2, 3; 0, 1] times this.
    expect(String(result.R)).toBe('[s + 1, 1; 1, s]');
    expect(result).toMatchObject({ rank: 2, degree: 2, coprime: false, indices: [1, 2] });
  });

  it.each(METHODS)('calls a pair coprime although its reversal is not, by %s', (method) => {
    const [A, B] = ['[s + 1, 0; 0, 1]', '[1, 0]'].map((text) => polynomialMatrix(Q, text));
    expect(gcd(A, B, { method })).toMatchObject({ coprime: true, degree: 0, indices: [1] });
  });

  it.each([Q, GF(2), GF(7), Qi] as Field<unknown>[])('has methods that agree in $name', (field) => {
    const property = fc.property(pairs(field), ([A, B]) => {
      const { R, A1, B1, X, Y, indices } = gcd(A, B);
      expect(A1.above(B1).mul(R).equals(A.above(B))).toBe(true);
      expect(X.mul(A).add(Y.mul(B)).equals(R)).toBe(true);
      const left = gcd(A.transpose(), B.transpose(), { side: 'left', method: 'sylvester' });
      expect([String(left.R.transpose()), left.indices]).toEqual([String(R), indices]);
      const refusal = refusalOf(() => {
        const other = gcd(A, B, { method: 'bezoutian' });
        expect([String(other.R), other.indices]).toEqual([String(R), indices]);
      });
      expect([undefined, 'assumption']).toContain(refusal);
    });
    fc.assert(property, { numRuns: 30 });
  });

  it.each([
    [Q, R],
    [Qi, C],
  ] as const)('finds the exact structure in floating point (%#)', (exact, floats) => {
    const property = fc.property(pairs<unknown>(exact), ([A, B]) => {
      const { rank, degree, indices, coprime } = gcd(A, B);
      const [a, b] = [A, B].map((M) => toFloats<unknown, unknown>(M, floats));
      const result = gcd(a, b);
      expect(result).toMatchObject({ rank, degree, indices, coprime });
      expect(sizeOf(result.A1.mul(result.R).sub(a))).toBeLessThanOrEqual(1e-9 * sizeOf(a.above(b)));
    });
    fc.assert(property, { numRuns: 40 });
  });

  it('sees a divisor through noise at the given tolerance', () => {
    const [A, B] = ['(s + 1)*(s + 2) + 1e-10', '(s + 1)*(s - 3)'].map((text) =>
      polynomialMatrix(R, text),
    );
    expect(gcd(A, B, {}, { tolerance: 1e-7 }).R.get(0, 0).coefficient(0)).toBeCloseTo(1, 8);
  });

  it('refuses the Bezoutian where no point of the field is regular', () => {
    const [A, B] = ['s^2 + s', 's^3 + 1'].map((text) => polynomialMatrix(GF(2), text));
    expect(refusalOf(() => gcd(A, B.above(B), { method: 'bezoutian' }))).toBe('assumption');
    expect(String(gcd(A, B, { method: 'bezoutian' }).R)).toBe('[s + 1]');
  });
});
