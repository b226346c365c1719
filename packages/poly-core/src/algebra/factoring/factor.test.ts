import { monicPolynomials } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  factor,
  GF,
  polynomial,
  Polynomial,
  polynomialGcd,
  polynomialRing,
  productOf,
  Q,
  Qi,
  R,
  rational,
  squarefreeDecomposition,
  withParameters,
  type Factor,
  type Field,
} from '../../index.js';
import fc from 'fast-check';

const FIELDS: Field<unknown>[] = [Q, Qi, GF(2), GF(3), GF(65521), GF(2n ** 61n - 1n)];
const texts = <T>(factors: Factor<T>[]) =>
  factors.map((f) => `${f.factor} ^ ${f.multiplicity}`).sort();
const expand = <T>(field: Field<T>, factors: Factor<T>[]) =>
  productOf(
    polynomialRing(field),
    factors.map((f) => f.factor.pow(f.multiplicity)),
  );
const degrees = <T>(p: Polynomial<T>) => factor(p).factors.map((f) => f.factor.degree);

/** The minimal polynomial of the sum of the square roots. */
function swinnertonDyer(radicands: number[]) {
  return radicands.reduce(
    (f, radicand) => {
      // f(s + √q) = even + odd·√q
      const q = Q.fromInteger(radicand);
      let [even, odd] = [Polynomial.zero(Q), Polynomial.zero(Q)];
      for (const a of f.coefficients.toReversed()) {
        [even, odd] = [
          even.shift(1).add(odd.scale(q)).add(Polynomial.constant(Q, a)),
          odd.shift(1).add(even),
        ];
      }
      return even.pow(2).sub(odd.pow(2).scale(q));
    },
    polynomial(Q, 's'),
  );
}

describe.each(FIELDS)('over $name', (field) => {
  const triples = fc.tuple(
    monicPolynomials(field, 4),
    monicPolynomials(field, 3),
    monicPolynomials(field, 2),
  );

  it('factors a product into the factors of its parts', () => {
    fc.assert(
      fc.property(triples, ([a, b, c]) => {
        const p = a.mul(b).mul(c.pow(3));
        const { factors } = factor(p);
        expect(expand(field, factors).equals(p)).toBe(true);
        const ofParts = [a, b, c].flatMap((part) => factor(part).factors.map((f) => `${f.factor}`));
        expect(factors.map((f) => `${f.factor}`).sort()).toEqual([...new Set(ofParts)].sort());
      }),
      { numRuns: 30 },
    );
  });

  it('decomposes into squarefree parts', () => {
    fc.assert(
      fc.property(triples, ([a, b, c]) => {
        const p = a.mul(b.pow(2)).mul(c.pow(6));
        const parts = squarefreeDecomposition(p);
        expect(expand(field, parts).equals(p)).toBe(true);
        const radical = productOf(
          polynomialRing(field),
          parts.map((f) => f.factor),
        );
        expect(polynomialGcd(radical, radical.derivative()).degree).toBe(0);
      }),
      { numRuns: 20 },
    );
  });
});

it('recovers polynomials that Eisenstein’s criterion proves irreducible, with long coefficients', () => {
  const long = fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n });
  const irreducible = fc
    .tuple(long, fc.array(long, { maxLength: 5 }), long)
    .map(([low, middle, high]) => [4n * low + 2n, ...middle.map((a) => 2n * a), 2n * high + 1n])
    .map((list) =>
      new Polynomial(
        Q,
        list.map((a) => rational(a)),
      ).monic(),
    );
  fc.assert(
    fc.property(fc.uniqueArray(irreducible, { selector: String, maxLength: 4 }), (list) => {
      const wanted = list.map((f) => ({ factor: f, multiplicity: 1 }));
      expect(texts(factor(expand(Q, wanted)).factors)).toEqual(texts(wanted));
    }),
    { numRuns: 30 },
  );
});

it('recombines polynomials that split modulo every prime', () => {
  const [f, g] = [swinnertonDyer([2, 3, 5, 7, 11]), swinnertonDyer([2, 3, 5, 13])];
  expect(degrees(f.mul(g).compose(polynomial(Q, '3*s + 1')))).toEqual([16, 32]);
  expect(degrees(swinnertonDyer([2, 3, -1]).map(Qi, (re) => ({ re, im: Q.zero })))).toEqual([4, 4]);
});

it('splits sⁿ − 1 into one cyclotomic polynomial for each divisor', () => {
  const totients = [1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16];
  expect(degrees(polynomial(Q, 's^60 - 1'))).toEqual(totients);
  expect(degrees(polynomial(Q, '(s + 2)^60 - 1'))).toEqual(totients);
});

it('finds every irreducible whose degree divides k in s^(pᵏ) − s', () => {
  expect(degrees(polynomial(GF(2), 's^16 - s'))).toEqual([1, 1, 2, 4, 4, 4]);
  expect(degrees(polynomial(GF(3), 's^27 - s'))).toEqual([1, 1, 1, 3, 3, 3, 3, 3, 3, 3, 3]);
});

it('factors where the derivative vanishes', () => {
  const { unit, factors } = factor(polynomial(GF(5), '3*(s^2 + 2)^25*(s + 1)^10'));
  expect([unit, texts(factors)]).toEqual([3, ['s + 1 ^ 10', 's^2 + 2 ^ 25']]);
});

it('refuses zero, floating point and parameters', () => {
  const refusal = (code: string) => expect.objectContaining({ code });
  expect(factor(polynomial(Q, '5')).factors).toEqual([]);
  expect(() => factor(polynomial(Q, '0'))).toThrow(refusal('bad-input'));
  expect(() => factor(polynomial(R, 's'))).toThrow(refusal('unsupported-field'));
  const field = withParameters(GF(2), ['a']);
  expect(() => factor(polynomial(field, 's + a'))).toThrow(refusal('unsupported-field'));
  expect(() => squarefreeDecomposition(polynomial(field, 's^2 + a'))).toThrow(
    refusal('unsupported-field'),
  );
});
