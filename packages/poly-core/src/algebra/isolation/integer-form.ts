import type { Fraction } from 'fraction.js';
import { maximum, remembered } from '../../base/arrays/sequences.js';
import { bitLength } from '../../base/integers/bits.js';
import { hasCapability } from '../fields/capabilities.js';
import { Qi, type GaussianRational } from '../fields/complex.js';
import { toGaussian } from '../scalars/embedding.js';
import type { ComplexEmbedding } from '../fields/field.js';
import { numeratorOf, overCommonDenominator } from '../fields/rationals.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { logModulus, shifted, type Dyadic } from './dyadic.js';

/** A multiple of a polynomial with Gaussian integers as coefficients, lowest power first. */
export interface IntegerForm {
  readonly degree: number;
  readonly re: readonly bigint[];
  readonly im: readonly bigint[];
  readonly isReal: boolean;
  /**
   * Present if the coefficients are irrational, and `re` and `im` only their first bits. It gives
   * them times 2^places, each part to within 2.
   */
  readonly refine?: (places: number) => Coefficients;
}

type Coefficients = Pick<IntegerForm, 're' | 'im'>;

/** The relative precision of irrational coefficients, with some more bits for each degree. */
const LEAST_BITS = 128;
const BITS_PER_DEGREE = 8;
/** Refined coefficients are this much finer than the grid that they are rounded to. */
const GUARD_BITS = 8;

/** A polynomial over `Q(i)`. A double stands for its shortest decimal, and irrationals are rounded. */
export function toExact<T>(p: Polynomial<T>): Polynomial<GaussianRational> {
  return p.map(Qi, (a) => toGaussian(p.field, a, LEAST_BITS + BITS_PER_DEGREE * p.degree));
}

export function integerForm<T>(p: Polynomial<T>): IntegerForm {
  if (p.field.exact && !hasCapability(p.field, 'rational')) return embeddedForm(p.monic());
  const coefficients = toExact(p).coefficients.toReversed();
  const parts = [...coefficients.map((a) => a.re), ...coefficients.map((a) => a.im)];
  const { numerators } = overCommonDenominator(parts);
  const re = numerators.slice(0, coefficients.length).reverse();
  const im = numerators.slice(coefficients.length).reverse();
  return { degree: p.degree, re, im, isReal: im.every((a) => a === 0n) };
}

/** A monic p times the power of two that gives each nonzero coefficient its least bits. */
function embeddedForm<T>(p: Polynomial<T>): IntegerForm {
  const embedding = p.field.embedding as ComplexEmbedding<T>;
  const parts = toExact(p).coefficients.flatMap(({ re, im }) => [re, im]);
  const smallness = maximum(parts.map(({ n, d }) => (n === 0n ? 0 : bitLength(d) - bitLength(n))));
  const scale = LEAST_BITS + BITS_PER_DEGREE * p.degree + smallness;
  const approximation = remembered((bits: number): Coefficients => {
    const values = p.coefficients.map((a) => embedding.approximate(a, bits));
    // A part that is zero stays so.
    const whole = (x: Fraction, k: number): bigint =>
      parts[k].n === 0n ? 0n : shifted(numeratorOf(x), bits) / x.d;
    return {
      re: values.map(({ re }, k) => whole(re, 2 * k)),
      im: values.map(({ im }, k) => whole(im, 2 * k + 1)),
    };
  });
  return {
    ...approximation(scale),
    degree: p.degree,
    isReal: p.equals(p.conjugate()),
    refine(places) {
      // Few precisions are asked of the field, since each may cost it much.
      const bits = 2 ** Math.ceil(Math.log2(scale + places + 1));
      return mapParts(approximation(bits), (a) => shifted(a, scale + places - bits));
    },
  };
}

function mapParts(
  { re, im }: Coefficients,
  convert: (part: bigint, k: number) => bigint,
): Coefficients {
  return { re: re.map(convert), im: im.map(convert) };
}

export function derivativeOf(p: IntegerForm): IntegerForm {
  const derive = ({ re, im }: Coefficients, dropped: number): Coefficients =>
    mapParts({ re: re.slice(1), im: im.slice(1) }, (a, k) => shifted(a * BigInt(k + 1), -dropped));
  const { refine } = p;
  const spare = bitLength(BigInt(2 * p.degree));
  return {
    ...derive(p, 0),
    degree: p.degree - 1,
    isReal: p.isReal,
    refine: refine && ((places) => derive(refine(places + spare), spare)),
  };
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
  if (p.refine) {
    const finest = logError - Math.log2(4 * (p.degree + 1)) - Math.max(p.degree * growth, 0);
    const places = Math.max(Math.ceil(-finest), 0) + GUARD_BITS;
    const refined = { ...p, ...p.refine(places), refine: undefined };
    const value = evaluateWithin(refined, z, logError + places);
    return { ...value, exponent: value.exponent - places };
  }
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
