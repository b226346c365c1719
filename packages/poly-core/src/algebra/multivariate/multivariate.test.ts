import { elements } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  extensionField,
  GF,
  multivariateGcd,
  MultivariatePolynomial,
  Q,
  Qi,
  R,
  scalar,
  withParameters,
  type Field,
} from '../../index.js';
import { modularPrimes } from '../modular/primes.js';
import { gcdByRemainders } from './gcd.js';
import fc from 'fast-check';

const FIELDS: Field<unknown>[] = [
  Q,
  Qi,
  GF(2),
  GF(3),
  GF(67),
  GF(2n ** 61n - 1n),
  extensionField(GF(2), 2),
];

function sparse<T>(field: Field<T>, exponent = fc.nat(2)) {
  const exponents = fc.array(exponent, { minLength: 3, maxLength: 3 });
  return fc
    .array(fc.record({ exponents, coefficient: elements(field) }), { minLength: 2, maxLength: 4 })
    .map((terms) => MultivariatePolynomial.fromTerms(field, 3, terms))
    .filter((p) => !p.isZero());
}

function read<T>(field: Field<T>, text: string, names = [...'xyz']) {
  return scalar(withParameters(field, names), text).numerator;
}

describe.each(FIELDS)('over $name', (field) => {
  it('evaluates sums and products as the sums and products of values', () => {
    const points = fc.array(elements(field), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(sparse(field), sparse(field), points, (a, b, point) => {
        const [x, y] = [a.evaluate(point), b.evaluate(point)];
        const value = a.mul(b).sub(b).substitute(1, point[1]).evaluate(point.with(1, field.one));
        expect(field.format(value)).toBe(field.format(field.sub(field.mul(x, y), y)));
      }),
      { numRuns: 30 },
    );
  });

  it('divides products exactly, also where the exponents fill more than a double', () => {
    const wide = sparse(field, fc.constantFrom(0, 1, 99_999, 1_000_000));
    fc.assert(
      fc.property(wide, wide, (a, b) => {
        expect(a.mul(b).quotient(b).equals(a)).toBe(true);
        expect(a.mul(b).add(a.pow(0)).tryQuotient(b) !== undefined).toBe(b.isConstant());
      }),
      { numRuns: 30 },
    );
  });

  it('has the gcd of the remainder sequence, times any common factor', () => {
    const small = sparse(field, fc.nat(1));
    fc.assert(
      fc.property(small, small, sparse(field), small, (a, b, c, d) => {
        const common = field.name.includes('^') ? d : c.mul(d);
        const wanted = gcdByRemainders(a, b, {}).gcd.mul(common).monic();
        expect(`${multivariateGcd(a.mul(common), b.mul(common))}`).toBe(`${wanted}`);
      }),
      { numRuns: 40 },
    );
  });
});

it('is not misled by its own first primes', () => {
  const [first, second, third] = modularPrimes();
  const unlucky = `${first}*${second}*${third}`;
  for (const common of [`x*y + z/(${unlucky})`, `${unlucky}*x*y + z + 1`, `x + ${unlucky}*y + 2`]) {
    const [a, b] = ['x + y', `x + y + ${unlucky}`].map((own) => read(Q, `(${common})*(${own})`));
    expect(`${multivariateGcd(a, b)}`).toBe(`${read(Q, common).monic()}`);
  }
});

it('finds a factor that vanishes at every point of GF(2)', () => {
  const common = 'x^2*y + x*y + z^2 + z';
  const [a, b] = ['x*y + z', 'x + y*z + 1'].map((own) => read(GF(2), `(${common})*(${own})`));
  expect(multivariateGcd(a, b).toString([...'xyz'])).toBe(common);
});

it('finds a sparse gcd in many variables, and one of high degree', () => {
  const names = Array.from({ length: 24 }, (_, k) => `x${k + 1}`);
  const common = names.map((name) => `${name}^3`).join(' + ');
  const [a, b] = [names.join('*'), names.join('+')].map((own) =>
    read(Q, `(${common})*(${own} + 1)`, names),
  );
  expect(`${multivariateGcd(a, b)}`).toBe(common);
  expect(`${multivariateGcd(read(Q, 'x^100000 - y^100000'), read(Q, 'x^60000 - y^60000'))}`).toBe(
    'x1^20000 - x2^20000',
  );
});

it('computes in R, but takes no gcd there', () => {
  const p = MultivariatePolynomial.variable(R, 2, 0).sub(
    MultivariatePolynomial.monomial(R, [0, 50_000], 0.5),
  );
  expect(p.pow(2).toString(['x', 'y'])).toBe('x^2 - x*y^50000 + 0.25*y^100000');
  expect(() => multivariateGcd(p, p)).toThrow(
    expect.objectContaining({ code: 'unsupported-field' }),
  );
});
