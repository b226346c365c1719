import { elements } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  GF,
  KroneckerSubstitution,
  lowestTerms,
  multivariateCramer,
  multivariateGcd,
  MultivariateMatrix,
  MultivariatePolynomial,
  outerInverse,
  Q,
  Qi,
  rankProfile,
  type Field,
} from '../../index.js';
import fc from 'fast-check';

const FIELDS: Field<unknown>[] = [Q, Qi, GF(3), GF(65537), GF(2n ** 61n - 1n)];

/** With a step of 1 the exponents are dense, and with a large one the sparse algorithms run. */
describe.each(FIELDS.flatMap((field) => [1, 1000].map((step) => ({ field, step }))))(
  'matrices in two variables over $field.name, with exponents in steps of $step',
  ({ field, step }) => {
    const exponent = fc.constantFrom(0, step);
    const polynomials = fc
      .array(fc.record({ exponents: fc.tuple(exponent, exponent), coefficient: elements(field) }), {
        maxLength: 3,
      })
      .map((terms) => MultivariatePolynomial.fromTerms(field, 2, terms));
    const matrices = (rows: number, columns: number) =>
      fc
        .array(polynomials, { minLength: rows * columns, maxLength: rows * columns })
        .map((entries) => new MultivariateMatrix(field, 2, { rows, columns, entries }));
    const products = fc
      .tuple(fc.nat(3), fc.nat(2), fc.nat(3))
      .chain(([rows, inner, columns]) => fc.tuple(matrices(rows, inner), matrices(inner, columns)));
    const few = { numRuns: 12 };

    it('multiply as their terms do', () => {
      fc.assert(
        fc.property(products, ([A, B]) => A.mul(B).equals(A.mulTerms(B))),
        few,
      );
    });

    it('have a rank profile whose submatrix spans them', () => {
      fc.assert(
        fc.property(products, ([left, right]) => {
          const A = left.mul(right);
          const { rows, columns } = rankProfile(A);
          const { N, denominator } =
            multivariateCramer(A.select(rows, columns), A.selectRows(rows)) ?? expect.fail();
          expect(A.selectColumns(columns).mulTerms(N).equals(A.scale(denominator))).toBe(true);
        }),
        few,
      );
    });

    it('have an outer inverse with the spaces of their transpose, if that keeps the rank', () => {
      fc.assert(
        fc.property(products, ([left, right]) => {
          const A = left.mul(right);
          const W = A.transpose();
          const profile = rankProfile(W);
          const found = outerInverse(A, W, profile);
          const keepsRank = rankProfile(W.mul(A).mul(W)).rows.length === profile.rows.length;
          expect(found !== null).toBe(keepsRank);
          if (!found) return;
          const { N, denominator } = found;
          expect(N.mul(A).mul(W).equals(W.scale(denominator))).toBe(true);
          expect(W.mul(A).mul(N).equals(W.scale(denominator))).toBe(true);
          expect(N.mul(A).mul(N).equals(N.scale(denominator))).toBe(true);
        }),
        few,
      );
    });

    // The search for a common factor is dense.
    if (step > 1) return;
    it('put fractions into lowest terms', () => {
      fc.assert(
        fc.property(polynomials, polynomials, polynomials, (a, b, common) => {
          fc.pre(!b.isZero() && !common.isZero());
          const [numerators, below] = [[a, a.mul(common)], b.mul(common)];
          lowestTerms(numerators, below).forEach(({ numerator, denominator }, k) => {
            expect(numerator.mul(below).equals(denominator.mul(numerators[k]))).toBe(true);
            expect(multivariateGcd(numerator, denominator).isConstant()).toBe(true);
          });
        }),
        few,
      );
    });
  },
);

describe('KroneckerSubstitution', () => {
  it('makes the exponents the digits of one, and back', () => {
    const substitution = new KroneckerSubstitution([2, 3]);
    const p = MultivariatePolynomial.monomial(Q, [2, 1]);
    expect(String(substitution.pack(p))).toBe('s^9');
    expect(substitution.unpack(substitution.pack(p)).equals(p)).toBe(true);
  });

  it('refuses more coefficients than fit into memory', () => {
    expect(() => new KroneckerSubstitution([1000, 1000]).requireRoom(1)).toThrow('too many');
  });
});
