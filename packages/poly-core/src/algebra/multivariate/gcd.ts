import { wordGcd } from '../../base/integers/gcd.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { hasCapability } from '../fields/capabilities.js';
import { requireExactField } from '../fields/requirements.js';
import { gcdOverFiniteField } from './gcd-finite.js';
import { gcdOverNumberField } from './gcd-rational.js';
import { MultivariatePolynomial } from './multivariate-polynomial.js';

/** a = gcd · cofactors[0] and b = gcd · cofactors[1], with a monic gcd. */
export interface GcdWithCofactors<T> {
  readonly gcd: MultivariatePolynomial<T>;
  readonly cofactors: readonly MultivariatePolynomial<T>[];
}

/** The monic greatest common divisor in an exact field; zero for two zeros. */
export function multivariateGcd<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  context: Context = {},
): MultivariatePolynomial<T> {
  requireExactField(a.field, 'A greatest common divisor');
  return a.isZero() || b.isZero() ? a.add(b).monic() : gcdWithCofactors(a, b, context).gcd;
}

/**
 * For nonzero a and b. Powers of single variables, and common steps of exponents, go first. In `R`
 * and `C` only such powers are found.
 */
export function gcdWithCofactors<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  context: Context = {},
): GcdWithCofactors<T> {
  if (a.isConstant() || b.isConstant()) return coprime(a, b);
  const lowest = [a, b].map(lowestExponents);
  const shared = lowest[0].map((exponent, v) => Math.min(exponent, lowest[1][v]));
  const steps = shared.map(
    (_, v) => wordGcd(stepOf(a, v, lowest[0]), stepOf(b, v, lowest[1])) || 1,
  );
  const [f, g] = [a, b].map((p, k) => mapExponents(p, (e, v) => (e - lowest[k][v]) / steps[v]));
  const { gcd, cofactors } =
    f.isConstant() || g.isConstant() ? coprime(f, g) : byEngine(f, g, context);
  if (gcd.isOne() && shared.every((exponent) => exponent === 0)) return coprime(a, b);
  return {
    gcd: mapExponents(gcd, (e, v) => e * steps[v] + shared[v]),
    cofactors: cofactors.map((p, k) =>
      mapExponents(p, (e, v) => e * steps[v] + lowest[k][v] - shared[v]),
    ),
  };
}

function byEngine<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  context: Context,
): GcdWithCofactors<T> {
  if (!a.field.exact) return coprime(a, b);
  if (hasCapability(a.field, 'rational')) return gcdOverNumberField(a, b, context);
  if (hasCapability(a.field, 'prime')) return gcdOverFiniteField(a, b, context);
  return gcdByRemainders(a, b, context);
}

export function coprime<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
): GcdWithCofactors<T> {
  const gcd = MultivariatePolynomial.constant(a.field, a.variableCount, a.field.one);
  return { gcd, cofactors: [a, b] };
}

/** The monic candidate with its cofactors, if it divides both. */
export function tryDivisor<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  gcd: MultivariatePolynomial<T>,
): GcdWithCofactors<T> | undefined {
  const first = a.tryQuotient(gcd);
  const second = first && b.tryQuotient(gcd);
  return second && { gcd, cofactors: [first, second] };
}

/** The monic gcd of at least one polynomial. The shortest go first, since they often settle it. */
export function gcdOfAll<T>(
  polynomials: readonly MultivariatePolynomial<T>[],
  gcd: (a: MultivariatePolynomial<T>, b: MultivariatePolynomial<T>) => MultivariatePolynomial<T>,
): MultivariatePolynomial<T> {
  const sorted = polynomials.toSorted((a, b) => a.terms.length - b.terms.length);
  return sorted.reduce((common, p) => (common.isConstant() ? common : gcd(common, p))).monic();
}

/** The primitive remainder sequence, for any exact field. It is the oracle of the modular gcd. */
export function gcdByRemainders<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  context: Context,
): GcdWithCofactors<T> {
  if (a.isConstant() || b.isConstant()) return coprime(a, b);
  const gcd = (f: typeof a, g: typeof a): typeof a => gcdByRemainders(f, g, context).gcd;
  const main = a.degrees.findIndex((degree) => degree > 0);
  const content = (f: typeof a): typeof a => gcdOfAll([...f.coefficientsIn(main).values()], gcd);
  const primitive = (f: typeof a): typeof a => (f.isZero() ? f : f.quotient(content(f)).monic());
  let [previous, current] = [primitive(a), primitive(b)];
  while (!current.isZero()) {
    poll(context, 'remainders', 0);
    [previous, current] = [current, primitive(pseudoRemainder(previous, current, main))];
  }
  const common = previous.mul(gcd(content(a), content(b)));
  return { gcd: common, cofactors: [a.quotient(common), b.quotient(common)] };
}

function pseudoRemainder<T>(
  a: MultivariatePolynomial<T>,
  b: MultivariatePolynomial<T>,
  main: number,
): MultivariatePolynomial<T> {
  const [[degree, leading]] = b.coefficientsIn(main);
  let rest = a;
  while (rest.degrees[main] >= degree) {
    const [[height, top]] = rest.coefficientsIn(main);
    const multiplier = mapExponents(top, (e, v) => (v === main ? height - degree : e));
    rest = rest.mul(leading).sub(b.mul(multiplier));
  }
  return rest;
}

function lowestExponents(p: MultivariatePolynomial<unknown>): number[] {
  return p.terms[0].exponents.map((first, v) =>
    p.terms.reduce((least, { exponents }) => Math.min(least, exponents[v]), first),
  );
}

function stepOf(p: MultivariatePolynomial<unknown>, v: number, lowest: readonly number[]): number {
  return p.terms.reduce((step, { exponents }) => wordGcd(exponents[v] - lowest[v], step), 0);
}

/** For a conversion that keeps the order of the terms. */
function mapExponents<T>(
  p: MultivariatePolynomial<T>,
  convert: (exponent: number, variable: number) => number,
): MultivariatePolynomial<T> {
  const terms = p.terms.map(({ exponents, coefficient }) => ({
    exponents: exponents.map(convert),
    coefficient,
  }));
  return new MultivariatePolynomial(p.field, p.variableCount, terms);
}
