import type { Fraction } from 'fraction.js';
import { Qi, type GaussianRational } from '../fields/complex.js';
import { fromDecimal } from '../fields/decimals.js';
import { isComplexField, isFloatField } from '../fields/field.js';
import { overCommonDenominator, Q } from '../fields/rationals.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { logModulus, shifted, type Dyadic } from './dyadic.js';

/** A multiple of a polynomial with Gaussian integers as coefficients, lowest power first. */
export interface IntegerForm {
  readonly degree: number;
  readonly re: readonly bigint[];
  readonly im: readonly bigint[];
  readonly isReal: boolean;
}

/** A polynomial over `Q`, `Q(i)`, `R` or `C`, over `Q(i)`. A double stands for its shortest decimal. */
export function toExact<T>(p: Polynomial<T>): Polynomial<GaussianRational> {
  const { field } = p;
  return p.map(Qi, (a) => {
    if (isFloatField(field)) {
      const { re, im } = field.toComplex(a);
      return { re: fromDecimal(Q, re), im: fromDecimal(Q, im) };
    }
    return isComplexField(field) ? (a as GaussianRational) : { re: a as Fraction, im: Q.zero };
  });
}

export function integerForm<T>(p: Polynomial<T>): IntegerForm {
  const coefficients = toExact(p).coefficients.toReversed();
  const parts = [...coefficients.map((a) => a.re), ...coefficients.map((a) => a.im)];
  const { numerators } = overCommonDenominator(parts);
  const re = numerators.slice(0, coefficients.length).reverse();
  const im = numerators.slice(coefficients.length).reverse();
  return { degree: p.degree, re, im, isReal: im.every((a) => a === 0n) };
}

export function derivativeOf({ degree, re, im, isReal }: IntegerForm): IntegerForm {
  const derive = (parts: readonly bigint[]): bigint[] =>
    parts.slice(1).map((a, k) => a * BigInt(k + 1));
  return { degree: degree - 1, re: derive(re), im: derive(im), isReal };
}

export function coefficientOf(p: IntegerForm, k: number): Dyadic {
  return { re: p.re[k], im: p.im[k], exponent: 0 };
}

/**
 * p(z) for z ≠ 0, with an error below 2^logError. Horner's rule in fixed point: each step keeps
 * only the bits that still count after the remaining multiplications by z.
 */
export function evaluateWithin(p: IntegerForm, z: Dyadic, logError: number): Dyadic {
  const growth = logModulus(z);
  const last = Math.floor(logError - Math.log2(4 * (p.degree + 1)));
  let exponent = Math.floor(last - p.degree * growth);
  let re = shifted(p.re[p.degree], -exponent);
  let im = shifted(p.im[p.degree], -exponent);
  for (let k = p.degree - 1; k >= 0; k--) {
    const next = Math.floor(last - k * growth);
    const dropped = BigInt(next - exponent - z.exponent);
    const grid = BigInt(next);
    const real = ((re * z.re - im * z.im) >> dropped) + (p.re[k] >> grid);
    im = (re * z.im + im * z.re) >> dropped;
    if (!p.isReal) im += p.im[k] >> grid;
    re = real;
    exponent = next;
  }
  return { re, im, exponent };
}

/** denominator^degree · p((x + y·i)/denominator), exactly. */
export function evaluateExactly(p: IntegerForm, x: bigint, y: bigint, denominator: bigint): Dyadic {
  let re = 0n;
  let im = 0n;
  let weight = 1n;
  for (let k = p.degree; k >= 0; k--) {
    const real = re * x - im * y + p.re[k] * weight;
    im = re * y + im * x + p.im[k] * weight;
    re = real;
    weight *= denominator;
  }
  return { re, im, exponent: 0 };
}
