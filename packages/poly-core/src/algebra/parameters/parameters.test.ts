import { elements, polynomialMatrices, polynomials } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  conjugate,
  cramer,
  determinant,
  extendedGcd,
  GF,
  polynomialGcd,
  Q,
  Qi,
  R,
  scalar,
  withParameters,
  type Field,
} from '../../index.js';
import fc from 'fast-check';

const refusal = (code: string) => expect.objectContaining({ code });

describe.each<Field<unknown>>([Q, Qi, GF(2), GF(7)])('parameters over $name', (base) => {
  const field = withParameters(base, ['a', 'k_p']);
  const simple = elements(field);
  const values = fc
    .tuple(simple, simple, simple, simple)
    .map(([a, b, c, d]) =>
      field.div(field.add(field.mul(a, b), c), field.isZero(d) ? field.one : d),
    );

  it('obeys the laws of a field, with one form for each value, which reads back', () => {
    fc.assert(
      fc.property(values, values, values, (a, b, c) => {
        const product = field.mul(field.sub(a, b), c);
        expect(field.equals(product, field.sub(field.mul(a, c), field.mul(b, c)))).toBe(true);
        expect(field.isZero(c) || field.equals(field.add(field.div(product, c), b), a)).toBe(true);
        expect(field.equals(scalar(field, field.format(product)), product)).toBe(true);
      }),
    );
  });

  it('has the polynomial gcd of Euclid’s algorithm', () => {
    const factors = polynomials(field);
    fc.assert(
      fc.property(factors, factors, factors, values, (a, b, c, unit) => {
        const [f, g] = [a.mul(c).scale(unit), b.mul(c)];
        expect(`${polynomialGcd(f, g)}`).toBe(`${extendedGcd(f, g).gcd}`);
      }),
      { numRuns: 25 },
    );
  });

  it('solves by Cramer’s rule, with parameters in the denominators', () => {
    const matrices = polynomialMatrices(field, { rows: 2, columns: 3, degree: 1 });
    fc.assert(
      fc.property(matrices, values, (M, weight) => {
        const scaled = M.map((entry, i, j) => (i === j ? entry.scale(weight) : entry));
        const [A, B] = [scaled.sliceColumns(0, 2), scaled.sliceColumns(2, 3)];
        const wanted = A.get(0, 0)
          .mul(A.get(1, 1))
          .sub(A.get(0, 1).mul(A.get(1, 0)));
        expect(`${determinant(A)}`).toBe(`${wanted}`);
        const solution = cramer(A, B);
        expect(solution ? A.mul(solution.N).equals(B.scale(wanted)) : wanted.isZero()).toBe(true);
      }),
      { numRuns: 25 },
    );
  });
});

it('substitutes values for all or some of the parameters', () => {
  const field = withParameters(Q, ['a', 'b']);
  const value = scalar(field, '(a^2 - b)/(a - 1)');
  expect(field.format(field.substitute(value, { b: Q.one }))).toBe('a + 1');
  expect(Q.format(field.evaluate(value, [Q.fromInteger(3), Q.fromInteger(2)]))).toBe('7/2');
  expect(() => field.substitute(value, { a: Q.one })).toThrow(refusal('bad-input'));
  expect(() => field.substitute(value, { c: Q.one })).toThrow(refusal('bad-input'));
});

it('treats parameters as real', () => {
  const field = withParameters(Qi, ['a']);
  expect(field.format(conjugate(field, scalar(field, '(a - i)/(a^2 + 1)')))).toBe('1/(a - i)');
});

it('refuses floating point, and names that are taken', () => {
  expect(() => withParameters(R, ['a'])).toThrow(refusal('unsupported-field'));
  for (const names of [['i'], ['a', 'a'], ['2a']]) {
    expect(() => withParameters(Q, names)).toThrow(refusal('bad-input'));
  }
});
