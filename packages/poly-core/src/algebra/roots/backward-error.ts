import { maximum } from '../../base/arrays/sequences.js';
import { logModulus, multiplyWide, normalized, shifted, toWide } from '../isolation/dyadic.js';
import {
  coefficientOf,
  evaluateExactly,
  integerForm,
  type IntegerForm,
} from '../isolation/integer-form.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import type { Root } from './root.js';

/** How p compares with the product of its listed factors at one point x. */
interface Comparison {
  /** |p(x) / (leading coefficient · Π (x − root)) − 1| */
  readonly error: number;
  /** The most that the errors of the roots, and rounding, can cause. */
  readonly allowed: number;
  /** Π |x − root| / (|x| + |root|) */
  readonly closeness: number;
}

/** Test points have these directions, in units of 2^−DIRECTION_BITS, off both axes. */
const DIRECTIONS = [
  [613, 821],
  [887, -509],
  [-379, 953],
];

const DIRECTION_BITS = 10;

/** How far p is from a polynomial with just these roots, relative to the size of its terms. */
export function backwardError<T>(p: Polynomial<T>, roots: readonly Root[]): number {
  const comparisons = compareAtEachScale(integerForm(p), roots);
  return maximum(comparisons.map(({ error, closeness }) => error * closeness));
}

/**
 * Compares p with the product of the listed factors, at a point of the size of each root. A root
 * may be wrong by its `error`, or else by `accuracy` times its modulus.
 */
export function compareAtEachScale(
  p: IntegerForm,
  roots: readonly Root[],
  accuracy = 1e-14,
): Comparison[] {
  const sizes = [
    0,
    smallestRootSize(p),
    ...roots.map(({ re, im }) => normalized(re, im, 0).exponent),
  ];
  return [...new Set(sizes.map((size) => 4 * Math.round(size / 4)))].map((octave) => {
    const exponent = Math.min(Math.max(octave, -1000), 1000) - DIRECTION_BITS;
    const scale = 2 ** exponent;
    const clearances = DIRECTIONS.map(([x, y]) =>
      roots.reduce(
        (least, { re, im }) => Math.min(least, Math.abs(x - re / scale) + Math.abs(y - im / scale)),
        Infinity,
      ),
    );
    const [x, y] = DIRECTIONS[clearances.indexOf(maximum(clearances))];
    return compareAt(p, roots, accuracy, x, y, exponent);
  });
}

/** About log₂ of the least nonzero root. A point there exposes one that is listed as zero. */
function smallestRootSize(p: IntegerForm): number {
  const heights = p.re.map((_, k) => logModulus(coefficientOf(p, k)));
  const [lowest, ...higher] = heights.slice(heights.findIndex(Number.isFinite));
  return -maximum(
    higher.map((height, k) => (height - lowest) / (k + 1)),
    0,
  );
}

/** At the point (x + y·i) · 2^exponent. */
function compareAt(
  p: IntegerForm,
  roots: readonly Root[],
  accuracy: number,
  x: number,
  y: number,
  exponent: number,
): Comparison {
  const [up, down] = [Math.max(exponent, 0), Math.max(-exponent, 0)];
  const exact = evaluateExactly(
    p,
    shifted(BigInt(x), up),
    shifted(BigInt(y), up),
    shifted(1n, down),
  );
  const value = toWide({ ...exact, exponent: -down * p.degree });

  const [pointRe, pointIm] = [x * 2 ** exponent, y * 2 ** exponent];
  const radius = Math.hypot(pointRe, pointIm);
  let product = toWide(coefficientOf(p, p.degree));
  let allowed = 8 * Number.EPSILON;
  let closeness = 1;
  for (const { re, im, multiplicity, error } of roots) {
    const factor = normalized(pointRe - re, pointIm - im, 0);
    for (let k = 0; k < multiplicity; k++) product = multiplyWide(product, factor);
    // Halves keep the moduli of the largest doubles finite.
    const distance = Math.hypot((pointRe - re) / 2, (pointIm - im) / 2);
    const modulus = Math.hypot(re / 2, im / 2);
    const shift = error === undefined ? accuracy * modulus : error / 2;
    allowed += multiplicity * (shift / distance + 4 * Number.EPSILON);
    closeness *= (distance / (radius / 2 + modulus)) ** multiplicity;
  }
  const scale = 2 ** (value.exponent - product.exponent);
  const miss = Math.hypot(value.re * scale - product.re, value.im * scale - product.im);
  return { error: miss / Math.hypot(product.re, product.im), allowed, closeness };
}
