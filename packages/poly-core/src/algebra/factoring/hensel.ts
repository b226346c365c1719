import { inverseModulo } from '../../base/integers/residues.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { productOf } from '../fields/arithmetic.js';
import { extendedGcd } from '../polynomials/gcd.js';
import { polynomialRing, type Polynomial } from '../polynomials/polynomial.js';
import {
  addMultiple,
  divideModulo,
  multiplyModulo,
  type Coefficients,
} from './integer-polynomials.js';

/** From the coprime monic factors of f modulo a prime, its monic factors modulo prime^exponent. */
export function liftFactors(
  f: Coefficients,
  factors: readonly Polynomial<number>[],
  exponent: number,
  context: Context,
): Coefficients[] {
  const { field } = factors[0];
  const modulus = field.characteristic ** BigInt(exponent);
  const split = (product: Coefficients, parts: typeof factors): Coefficients[] => {
    if (parts.length === 1) return [product];
    const halves = [parts.slice(0, parts.length >> 1), parts.slice(parts.length >> 1)];
    const [g, h] = halves.map((half) => productOf(polynomialRing(field), half));
    return liftPair(product, g, h, exponent, context).flatMap((lifted, k) =>
      split(lifted, halves[k]),
    );
  };
  return split(multiplyModulo(f, [inverseModulo(f[f.length - 1], modulus)], modulus), factors);
}

/** Hensel's quadratic lifting of f = g·h together with x·g + y·h = 1, for monic f, g and h. */
function liftPair(
  f: Coefficients,
  first: Polynomial<number>,
  second: Polynomial<number>,
  exponent: number,
  context: Context,
): Coefficients[] {
  const prime = first.field.characteristic;
  const bezout = extendedGcd(first, second, context);
  let [g, h, x, y] = [first, second, bezout.x, bezout.y].map((p) => p.coefficients.map(BigInt));
  const exponents = [exponent];
  while (exponents[0] > 1) exponents.unshift(Math.ceil(exponents[0] / 2));

  for (let step = 1; step < exponents.length; step++) {
    poll(context, 'digits', exponents[step], exponent);
    const known = prime ** BigInt(exponents[step - 1]);
    const gained = prime ** BigInt(exponents[step] - exponents[step - 1]);
    const modulus = known * gained;
    // An error known·e is cancelled by adding known · (e·factor modulo the divisor).
    const correct = (
      value: Coefficients,
      error: Coefficients,
      factor: Coefficients,
      divisor: Coefficients,
    ): bigint[] => {
      const reduced = divideModulo(
        error.map((c) => c / known),
        divisor,
        gained,
      ).remainder;
      const { remainder } = divideModulo(multiplyModulo(reduced, factor, gained), divisor, gained);
      return addMultiple(value, known, remainder);
    };
    const error = addMultiple(
      f.map((c) => c % modulus),
      -1n,
      multiplyModulo(g, h, modulus),
    );
    [g, h] = [correct(g, error, y, g), correct(h, error, x, h)];
    if (step === exponents.length - 1) break;
    const unit = addMultiple(multiplyModulo(x, g, modulus), 1n, multiplyModulo(y, h, modulus));
    const miss = addMultiple([1n], -1n, unit);
    [x, y] = [correct(x, miss, x, h), correct(y, miss, y, g)];
  }
  return [g, h];
}
