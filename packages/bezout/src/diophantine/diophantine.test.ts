import { C, GF, polynomialMatrix, Q, Qi, R, toFloats, type Field } from '@polymat/poly-core';
import { lowRankMatrices, polynomialMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusalOf, sizeOf } from '../precision/accuracy.fixtures.js';
import { diophantine } from './diophantine.js';

const solvable = <T>(field: Field<T>, square: boolean) =>
  fc
    .tuple(fc.integer({ min: square ? 1 : 0, max: 2 }), fc.nat(2))
    .chain(([columns, rows]) =>
      fc
        .tuple(
          square
            ? polynomialMatrices(field, { rows: columns, columns })
            : lowRankMatrices(field, { rows: 2, columns }),
          polynomialMatrices(field, { rows, columns }),
          polynomialMatrices(field, { rows: 2, columns: (square ? columns : 2) + rows }),
          fc.constantFrom('both', 'X', 'Y'),
        )
        .map(([A, B, Z, minimize]) => ({ A, B, C: Z.mul(A.above(B)), Z, minimize })),
    );

describe('diophantine', () => {
  it("solves Kase's example 2", () => {
    const A = polynomialMatrix(Q, '[(s+1)*(s+3), 0; 0, (s+2)*(s+4)]');
    const B = polynomialMatrix(Q, '[s+1, s+2; s+3, s+4]');
    for (const method of ['auto', 'sylvester', 'state-space'] as const) {
      const { X, Y, degrees } = diophantine(A, B, polynomialMatrix(Q, '[1, 0; 0, 1]'), { method });
      expect(X.isZero()).toBe(true);
      expect(String(Y)).toBe('[-1/2*s - 2, 1/2*s + 1; 1/2*s + 3/2, -1/2*s - 1/2]');
      expect(degrees).toEqual([1, 1]);
    }
  });

  it.each([Q, GF(2), GF(5), Qi] as Field<unknown>[])('solves any rank over $name', (field) => {
    const property = fc.property(solvable(field, false), ({ A, B, C, Z, minimize }) => {
      const { X, Y, Xh, Yh, degrees } = diophantine(A, B, C, { minimize });
      expect(X.mul(A).add(Y.mul(B)).equals(C)).toBe(true);
      expect(Xh.mul(A).add(Yh.mul(B)).isZero()).toBe(true);
      const known = { both: Z, X: Z.sliceColumns(0, 2), Y: Z.sliceColumns(2) }[minimize];
      expect(degrees.every((degree, i) => degree <= known.rowDegrees()[i])).toBe(true);
      const [At, Bt, Ct] = [A, B, C].map((M) => M.transpose());
      const other = diophantine(At, Bt, Ct, { minimize, unknowns: 'right', method: 'sylvester' });
      expect(other.degrees).toEqual(degrees);
    });
    fc.assert(property, { numRuns: 30 });
  });

  it.each([Q, GF(3)] as Field<unknown>[])(
    'has the same degrees by state space in $name',
    (field) => {
      const property = fc.property(solvable(field, true), ({ A, B, C, minimize }) => {
        fc.pre(diophantine(A, B.selectRows([]), C.selectRows([])).Xh.rows === 0);
        const { X, Y, degrees } = diophantine(A, B, C, { minimize, method: 'state-space' });
        expect(X.mul(A).add(Y.mul(B)).equals(C)).toBe(true);
        expect(degrees).toEqual(diophantine(A, B, C, { minimize }).degrees);
      });
      fc.assert(property, { numRuns: 40 });
    },
  );

  it.each([
    [Q, R],
    [Qi, C],
  ] as const)('finds the exact degrees in floating point (%#)', (exact, floats) => {
    const property = fc.property(solvable<unknown>(exact, false), ({ A, B, C, minimize }) => {
      const [a, b, c] = [A, B, C].map((M) => toFloats<unknown, unknown>(M, floats));
      const { X, Y, degrees } = diophantine(a, b, c, { minimize });
      expect(degrees).toEqual(diophantine(A, B, C, { minimize }).degrees);
      expect(sizeOf(X.mul(a).add(Y.mul(b)).sub(c))).toBeLessThanOrEqual(1e-9 * sizeOf(c));
    });
    fc.assert(property, { numRuns: 40 });
  });

  it('does not depend on the units', () => {
    const [A, B, target] = ['1e-15*(s + 1000)*(s + 3000)', '1e6*(s - 2000)', '(s + 5000)^3'].map(
      (text) => polynomialMatrix(R, text),
    );
    const { X, Y } = diophantine(A, B, target, { minimize: 'Y' });
    expect([X.degree, Y.degree]).toEqual([1, 1]);
    expect(X.get(0, 0).leadingCoefficient / 1e15).toBeCloseTo(1, 10);
  });

  it.each([Q, R] as Field<unknown>[])('refuses a divisor that C lacks, in $name', (field) => {
    const [A, B, target] = ['s + 100', '(s + 100)*(s + 1)', '1'].map((text) =>
      polynomialMatrix(field, text),
    );
    expect(refusalOf(() => diophantine(A, B, target))).toBe('no-solution');
    expect(refusalOf(() => diophantine(A, B, target, { minimize: 'Y' }))).toBe('no-solution');
  });

  it('refuses what a method or the shapes do not allow', () => {
    const [A, B] = [polynomialMatrix(Q, '[s, 1]'), polynomialMatrix(Q, '[1, s]')];
    expect(refusalOf(() => diophantine(A, B, B, { method: 'state-space' }))).toBe('assumption');
    expect(refusalOf(() => diophantine(A, B.transpose(), B))).toBe('bad-input');
  });
});
