import type { Fraction } from 'fraction.js';
import { sum, tabulate } from '../../base/arrays/sequences.js';
import { wordGcd } from '../../base/integers/gcd.js';
import { isPrime } from '../../base/integers/primality.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { wordPrimeField } from '../fields/prime-field.js';
import { overCommonDenominator, rational } from '../fields/rationals.js';
import { degreeClasses, splitClass, type DegreeClass } from '../finite-fields/factor.js';
import { polynomialGcd } from '../polynomials/gcd.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { recombine } from './recombine.js';
import { deflate } from './squarefree.js';

/** How many primes are tried, to find one with few factors. */
const TRIAL_PRIMES = 5;

/**
 * The monic irreducible factors of a monic squarefree f over `Q`, with f(0) ≠ 0. If f = g(sᵏ), g
 * is factored first, which takes sⁿ − 1 apart in small steps.
 */
export function factorOverRationals(
  f: Polynomial<Fraction>,
  context: Context,
): Polynomial<Fraction>[] {
  const period = f.coefficients.reduce((step, a, k) => (a.n === 0n ? step : wordGcd(k, step)), 0);
  if (period === 1) return factorByLifting(f, context);
  let step = 2;
  while (period % step !== 0) step++;
  return factorOverRationals(deflate(f, step), context).flatMap((g) => {
    const spread = tabulate(g.degree * step + 1, (k) => g.coefficient(k % step ? -1 : k / step));
    return factorByLifting(new Polynomial(f.field, spread), context);
  });
}

function factorByLifting(f: Polynomial<Fraction>, context: Context): Polynomial<Fraction>[] {
  if (f.degree === 1) return [f];
  const { numerators } = overCommonDenominator(f.coefficients);
  const countOf = (classes: DegreeClass<number>[]): number =>
    sum(classes.map(({ degree, product }) => product.degree / degree));
  let best: DegreeClass<number>[] = [];
  // Bit d is set while every prime allows a factor of degree d.
  let possible = -1n;
  for (let prime = 3, tried = 0; tried < TRIAL_PRIMES; prime += 2) {
    if (!isPrime(BigInt(prime))) continue;
    poll(context, 'primes', tried, TRIAL_PRIMES);
    const field = wordPrimeField(prime);
    const image = new Polynomial(field, numerators.map(field.fromInteger)).monic();
    if (image.degree < f.degree || polynomialGcd(image, image.derivative(), context).degree > 0)
      continue;
    const classes = [...degreeClasses(image, context)];
    possible &= subsetDegrees(classes);
    if (possible === (1n << BigInt(f.degree)) + 1n) return [f];
    if (tried++ === 0 || countOf(classes) < countOf(best)) best = classes;
  }
  const modular = best.flatMap((part) => splitClass(part, context));
  return recombine(numerators, modular, context).map(
    (g) =>
      new Polynomial(
        f.field,
        g.map((c) => rational(c, g[g.length - 1])),
      ),
  );
}

function subsetDegrees(classes: readonly DegreeClass<number>[]): bigint {
  let degrees = 1n;
  for (const { degree, product } of classes) {
    for (let used = 0; used < product.degree; used += degree) degrees |= degrees << BigInt(degree);
  }
  return degrees;
}
