import type { Fraction } from 'fraction.js';
import { poll, type Context } from '../../base/runtime/context.js';
import type { GaussianRational } from '../fields/complex.js';
import { Q } from '../fields/rationals.js';
import { polynomialGcd } from '../polynomials/gcd.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { factorOverRationals } from './rationals.js';

type Gaussian = Polynomial<GaussianRational>;

/**
 * The monic irreducible factors of a monic squarefree f over `Q(i)`, with f(0) ≠ 0. The real part
 * gcd(f, f̄) is factored over `Q` first, where that is cheaper. Only an even degree splits further.
 */
export function factorOverGaussians(f: Gaussian, context: Context): Gaussian[] {
  const real = polynomialGcd(f, f.conjugate(), context);
  const rest = f.quotient(real);
  const realFactors = real.degree === 0 ? [] : factorOverRationals(realPart(real), context);
  return [
    ...realFactors
      .map((g) => toGaussian(f, g))
      .flatMap((g) => (g.degree % 2 ? [g] : factorByNorm(g, context))),
    ...(rest.degree === 0 ? [] : factorByNorm(rest, context)),
  ];
}

/**
 * Trager's method (1976). For all but a few k, the norm g·ḡ of g(s) = f(s + k·i) is squarefree, and
 * then each of its factors over `Q` shares one irreducible factor with g.
 */
function factorByNorm(f: Gaussian, context: Context): Gaussian[] {
  if (f.degree === 1) return [f];
  const translate = (p: Gaussian, k: number): Gaussian =>
    k === 0 ? p : p.compose(Polynomial.linear(f.field, { re: Q.zero, im: Q.fromInteger(-k) }));
  for (let k = 0; ; k++) {
    poll(context, 'shifts', k);
    const g = translate(f, k);
    if (polynomialGcd(g, g.conjugate(), context).degree > 0) continue;
    const factors = factorOverRationals(realPart(g.mul(g.conjugate())), context);
    if (factors.length === 1) return [f];
    return factors.map((h) => translate(polynomialGcd(g, toGaussian(f, h), context), -k));
  }
}

function realPart(p: Gaussian): Polynomial<Fraction> {
  return p.map(Q, ({ re }) => re);
}

function toGaussian({ field }: Gaussian, p: Polynomial<Fraction>): Gaussian {
  return p.map(field, (re) => ({ re, im: Q.zero }));
}
