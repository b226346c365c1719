import type { Fraction } from 'fraction.js';
import type { Complex, ComplexField, Field } from './field.js';
import { formatTerms } from './print.js';
import { Q } from './rationals.js';

export type GaussianRational = Complex<Fraction>;

/** The field of the a + b·i, for a real field of the parts a and b. `own` is what it has besides. */
export function complexField<Part>(
  name: string,
  real: Field<Part>,
  own: Pick<Field<Complex<Part>>, 'engine' | 'embedding'> = {},
): ComplexField<Complex<Part>> {
  const mul = (a: Complex<Part>, b: Complex<Part>): Complex<Part> => ({
    re: real.sub(real.mul(a.re, b.re), real.mul(a.im, b.im)),
    im: real.add(real.mul(a.re, b.im), real.mul(a.im, b.re)),
  });
  const inv = ({ re, im }: Complex<Part>): Complex<Part> => {
    const norm = real.add(real.mul(re, re), real.mul(im, im));
    return { re: real.div(re, norm), im: real.neg(real.div(im, norm)) };
  };
  return {
    ...own,
    name,
    characteristic: 0n,
    exact: real.exact,
    zero: { re: real.zero, im: real.zero },
    one: { re: real.one, im: real.zero },
    imaginaryUnit: { re: real.zero, im: real.one },
    add: (a, b) => ({ re: real.add(a.re, b.re), im: real.add(a.im, b.im) }),
    sub: (a, b) => ({ re: real.sub(a.re, b.re), im: real.sub(a.im, b.im) }),
    neg: (a) => ({ re: real.neg(a.re), im: real.neg(a.im) }),
    conjugate: (a) => ({ re: a.re, im: real.neg(a.im) }),
    mul,
    inv,
    div: (a, b) => mul(a, inv(b)),
    isZero: (a) => real.isZero(a.re) && real.isZero(a.im),
    equals: (a, b) => real.equals(a.re, b.re) && real.equals(a.im, b.im),
    fromInteger: (n) => ({ re: real.fromInteger(n), im: real.zero }),
    format: (a) =>
      formatTerms(real, [
        [a.re, ''],
        [a.im, 'i'],
      ]),
  };
}

/** The Gaussian rationals, `Q(i)`. */
export const Qi: ComplexField<GaussianRational> = /* @__PURE__ */ complexField('Q(i)', Q, {
  engine: 'gaussian',
  embedding: { approximate: (a) => a, isRational: true },
});

/** Whether an expression means √−1 by this name. */
export function isImaginaryUnit(name: string): boolean {
  return name === 'i' || name === 'j';
}
