import { elements, monicPolynomials, polynomials } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  extendedGcd,
  GF,
  Polynomial,
  polynomialGcd,
  polynomialLcm,
  polynomialWithRoots,
  Q,
  Qi,
  rational,
  RationalFunction,
  type Field,
} from '../../index.js';
import fc from 'fast-check';

describe.each([Q, Qi, GF(2), GF(2n ** 61n - 1n)] as Field<unknown>[])('over $name', (field) => {
  const [any, monic] = [polynomials(field, 6), monicPolynomials(field, 3)];

  it('products and compositions commute with evaluation', () => {
    fc.assert(
      fc.property(any, any, elements(field), (a, b, x) => {
        expect(field.equals(a.mul(b).evaluate(x), field.mul(a.evaluate(x), b.evaluate(x)))).toBe(
          true,
        );
        expect(field.equals(a.compose(b).evaluate(x), a.evaluate(b.evaluate(x)))).toBe(true);
      }),
      { numRuns: 30 },
    );
  });

  it('a division leaves a remainder of lower degree', () => {
    fc.assert(
      fc.property(
        any,
        any.filter((b) => !b.isZero()),
        (a, b) => {
          const { quotient, remainder } = a.divide(b);
          expect(quotient.mul(b).add(remainder).equals(a)).toBe(true);
          expect(remainder.degree).toBeLessThan(b.degree);
        },
      ),
    );
  });

  it('the gcd is a combination that divides both, and completes the lcm', () => {
    fc.assert(
      fc.property(monic, monic, monic, (f, g, shared) => {
        const [a, b] = [f.mul(shared), g.mul(shared)];
        const { gcd, x, y } = extendedGcd(a, b);
        expect(x.mul(a).add(y.mul(b)).equals(gcd) && gcd.divides(a) && gcd.divides(b)).toBe(true);
        expect(polynomialLcm(field, [a, b]).mul(gcd).equals(a.mul(b))).toBe(true);
      }),
    );
  });

  it('sums of rational functions are in lowest terms', () => {
    fc.assert(
      fc.property(any, monic, any, monic, (a, b, c, d) => {
        const sum = RationalFunction.of(a, b).add(RationalFunction.of(c, d));
        expect(sum.equals(RationalFunction.of(a.mul(d).add(c.mul(b)), b.mul(d)))).toBe(true);
        expect(polynomialGcd(sum.numerator, sum.denominator).isOne()).toBe(true);
      }),
    );
  });
});

it('refuses a zero divisor, two fields, and a root without its conjugate', () => {
  expect(() => Polynomial.one(Q).divide(Polynomial.zero(Q))).toThrow('Division by zero');
  expect(() => Polynomial.one(GF(2)).mul(Polynomial.one(GF(3)))).toThrow('do not mix');
  expect(() => polynomialWithRoots(Q, [{ re: rational(1), im: rational(2) }])).toThrow('conjugate');
});
