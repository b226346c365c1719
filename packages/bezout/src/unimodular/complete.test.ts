import {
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
