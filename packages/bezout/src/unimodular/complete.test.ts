import {
  C,
  GF,
  PolynomialMatrix,
  polynomialMatrix,
  Q,
  R,
  toFloats,
  withParameters,
  type Field,
} from '@polymat/poly-core';
import { unimodularMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusalOf, sizeOf } from '../precision/accuracy.fixtures.js';
import { complete } from './complete.js';

const topRows = <T>(field: Field<T>) =>
  fc
    .nat(3)
    .chain((size) =>
      fc
        .tuple(unimodularMatrices(field, size), fc.nat(size))
        .map(([U, rows]) => U.sliceRows(0, rows)),
    );

it("gives the completion of Kontos and Pearson's example", () => {
  const field = withParameters(Q, ['a', 'b']);
  const result = complete(polynomialMatrix(field, '[1 + a*s^2, b*s^2]'), { method: 'feedback' });
  expect(result.Q.equals(polynomialMatrix(field, '[-a^2/b*s^2, 1 - a*s^2]'))).toBe(true);
});

describe.each(['feedback', 'null-space'] as const)('complete by %s', (method) => {
  it.each([Q, GF(2), GF(3)] as Field<unknown>[])('completes rows and columns in $name', (field) => {
    const property = fc.property(topRows(field), (P) => {
      const wide = complete(P, { method });
      expect(P.above(wide.Q).mul(wide.U).isIdentity()).toBe(true);
      expect(wide.Q.degree).toBeLessThanOrEqual(Math.max(P.degree, 0));
      if (P.isSquare()) return;
      const tall = complete(P.transpose(), { method });
      expect(tall.U.mul(P.transpose().beside(tall.Q)).isIdentity()).toBe(true);
    });
    fc.assert(property, { numRuns: 25 });
  });

  it('completes in floating point', () => {
    const property = fc.property(topRows(Q), (exact) => {
      const P = toFloats(exact, R);
      const result = complete(P, { method });
      const unit = PolynomialMatrix.identity(R, P.columns);
      expect(sizeOf(P.above(result.Q).mul(result.U).sub(unit))).toBeLessThan(1e-7);
    });
    fc.assert(property, { numRuns: 40 });
  });

  it.each([Q, R] as Field<unknown>[])('refuses a loss of rank in $name', (field) => {
    const refusal = (text: string) =>
      refusalOf(() => complete(polynomialMatrix(field, text), { method }));
    expect(refusal('[s, s^2]')).toBe('not-coprime');
    expect(refusal('[s + 100, (s + 100)*(s + 1)]')).toBe('not-coprime');
    expect(refusal('[s + 2, 0; 1, 1]')).toBe('not-coprime');
    expect(refusal('[s, 1, 0; s^2, s, 0]')).toBe('singular');
  });
});

it('does not take the rounding of a deflation for an input', () => {
  const P = polynomialMatrix(C, '[2, 0, 3 + 2*i*s - 3*s^2]');
  const { Q: rows, U } = complete(P, { method: 'feedback' });
  expect(sizeOf(P.above(rows).mul(U).sub(PolynomialMatrix.identity(C, 3)))).toBeLessThan(1e-10);

  const common = polynomialMatrix(R, '[s - 1, -2*s + 2]');
  expect(() => complete(common, { method: 'feedback' })).toThrow('loses rank');
});

it.each(['feedback', 'null-space'] as const)(
  '%s completes the 1 × 5 example of Kontos and Pearson',
  (method) => {
    const P = polynomialMatrix(
      Q,
      '[-0.573*s - 0.466, 0.227*s + 0.324, 0.228*s - 0.052, 0.551*s + 0.042, -0.147*s - 0.356]',
    );
    const { Q: rows, U } = complete(P, { method });
    expect(P.above(rows).mul(U).isIdentity()).toBe(true);
    expect(rows.degree).toBeLessThanOrEqual(1);
  },
);
