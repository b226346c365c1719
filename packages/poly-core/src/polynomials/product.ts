import type { Fraction } from 'fraction.js';
import { chooseEngine } from '../fields/engine.js';
import type { Field } from '../fields/field.js';
import { overCommonDenominator, rational } from '../fields/rationals.js';
import { parametricProduct } from '../multivariate/fraction-free.js';

/** The coefficients of the product of two nonzero polynomials. */
export function multiplyCoefficients<T>(field: Field<T>, a: readonly T[], b: readonly T[]): T[] {
  return chooseEngine(field, {
    generic: convolve<T>,
    rational: convolveRationals,
    parametric: parametricProduct,
  })(field, a, b);
}

function convolve<T>(field: Field<T>, a: readonly T[], b: readonly T[]): T[] {
  const product = new Array<T>(a.length + b.length - 1).fill(field.zero);
  for (let i = 0; i < a.length; i++) {
    if (field.isZero(a[i])) continue;
    for (let j = 0; j < b.length; j++) {
      product[i + j] = field.add(product[i + j], field.mul(a[i], b[j]));
    }
  }
  return product;
}

function convolveRationals(
  _: Field<Fraction>,
  a: readonly Fraction[],
  b: readonly Fraction[],
): Fraction[] {
  const [left, right] = [overCommonDenominator(a), overCommonDenominator(b)];
  const product = new Array<bigint>(a.length + b.length - 1).fill(0n);
  left.numerators.forEach((x, i) => {
    if (x !== 0n) right.numerators.forEach((y, j) => (product[i + j] += x * y));
  });
  const denominator = left.denominator * right.denominator;
  return product.map((numerator) => rational(numerator, denominator));
}
