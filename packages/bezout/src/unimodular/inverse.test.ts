import { C, GF, polynomialMatrix, Q, Qi, R, toFloats, type Field } from '@polymat/poly-core';
import { unimodularMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusalOf, sizeOf } from '../precision/accuracy.fixtures.js';
import { unimodularInverse } from './inverse.js';

describe.each(['auto', 'recursion', 'levinson'] as const)('unimodularInverse by %s', (method) => {
  const invert = <T>(field: Field<T>, text: string) =>
    unimodularInverse(polynomialMatrix(field, text), { method });

  it('inverts the examples of Kase, and of Kontos and Pearson', () => {
    expect(String(invert(Q, '[s+1, s+2; s+3, s+4]').inverse)).toBe(
      '[-1/2*s - 2, 1/2*s + 1; 1/2*s + 3/2, -1/2*s - 1/2]',
    );
    expect(String(invert(Q, '[1, s, s; 0, 1, s; 0, 0, 1]').inverse)).toBe(
      '[1, -s, s^2 - s; 0, 1, -s; 0, 0, 1]',
    );
  });

  it.each([
    [Q, R],
    [Qi, C],
  ] as const)('inverts exactly, and to the same degree in floating point (%#)', (exact, floats) => {
    const matrices = fc.nat(3).chain((size) => unimodularMatrices<unknown>(exact, size));
    const property = fc.property(matrices, (U) => {
      const { inverse, degree } = unimodularInverse(U, { method });
      expect(U.mul(inverse).isIdentity()).toBe(true);
      const rounded = unimodularInverse(toFloats<unknown, unknown>(U, floats), { method });
      expect(rounded.degree).toBe(degree);
      expect(
        sizeOf(rounded.inverse.sub(toFloats<unknown, unknown>(inverse, floats))),
      ).toBeLessThanOrEqual(1e-7 * sizeOf(inverse));
    });
    fc.assert(property, { numRuns: 20 });
  });

  it.each([Q, R] as Field<unknown>[])('refuses what is not unimodular in $name', (field) => {
    expect(refusalOf(() => invert(field, '[s, 1; 0, 1]'))).toBe('no-solution');
    expect(refusalOf(() => invert(field, '[1 + s/1000, s, 0; 0, 1, s^3; 0, 0, 1]'))).toBe(
      'no-solution',
    );
    expect(refusalOf(() => invert(field, '[1, s; s, s^2]'))).toBe('singular');
  });
});

describe('levinson', () => {
  it('gives the errors of the last example of Kontos and Pearson', () => {
    const { errors = [] } = unimodularInverse(polynomialMatrix(Q, '[1, s + s^2; 0, 1]'), {
      method: 'levinson',
    });
    expect(errors.map(Q.format)).toEqual(['2', '2/3', '0']);
  });

  it('leaves finite fields to the recursion', () => {
    const U = polynomialMatrix(GF(2), '[1, s^4, 0; 0, 1, s^4; 0, 0, 1]');
    expect(refusalOf(() => unimodularInverse(U, { method: 'levinson' }))).toBe('unsupported-field');
    expect(unimodularInverse(U, { method: 'recursion' }).degree).toBe(8);
  });
});
