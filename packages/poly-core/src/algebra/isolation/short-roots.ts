import type { Fraction } from 'fraction.js';
import { bitLength } from '../../base/integers/bits.js';
import type { GaussianRational } from '../fields/complex.js';
import { fromRational } from '../scalars/decimals.js';
import { isComplexField } from '../fields/field.js';
import { rational } from '../fields/rationals.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { onGrid, shifted } from './dyadic.js';
import type { IntegerForm } from './integer-form.js';
import { narrowDisc, type Disc } from './isolate.js';

/** Over an outside field, a rational root is recognized if its denominators have at most these bits. */
const DENOMINATOR_BITS = 64;

/**
 * Tells the root in a disc if it is a Gaussian rational with short denominators. A narrow disc
 * holds at most one such candidate, and the field then decides whether that is a root of f.
 */
export function shortRootFinder<T>(
  f: Polynomial<T>,
  form: IntegerForm,
): (disc: Disc) => GaussianRational | undefined {
  return (start) => {
    let disc = start;
    while (disc.logRadius > -2 * DENOMINATOR_BITS - 4) disc = narrowDisc(form, disc);
    const grid = Math.ceil(disc.logRadius);
    const centre = onGrid(disc.centre, grid);
    const [re, im] = [centre.re, centre.im].map((part) =>
      shortFractionNear(part, shifted(1n, -grid)),
    );
    return re && im && hasRoot(f, { re, im }) ? { re, im } : undefined;
  };
}

/** The first convergent of the continued fraction of n/d that lies within 2/d, if it is short. */
function shortFractionNear(n: bigint, d: bigint): Fraction | undefined {
  const size = n < 0n ? -n : n;
  let [dividend, divisor] = [size, d];
  let [previous, current] = [
    { p: 0n, q: 1n },
    { p: 1n, q: 0n },
  ];
  for (;;) {
    const term = dividend / divisor;
    [previous, current] = [
      current,
      { p: term * current.p + previous.p, q: term * current.q + previous.q },
    ];
    [dividend, divisor] = [divisor, dividend % divisor];
    if (bitLength(current.q) > DENOMINATOR_BITS) return undefined;
    // The remainder is |q·n − p·d|.
    if (divisor <= 2n * current.q) return rational(n < 0n ? -current.p : current.p, current.q);
  }
}

/** Whether a Gaussian rational is a root of f, over any field of characteristic 0. */
export function hasRoot<T>(f: Polynomial<T>, root: GaussianRational): boolean {
  const { field } = f;
  const [re, im] = [root.re, root.im].map((part) => fromRational(field, part));
  if (isComplexField(field)) {
    return field.isZero(f.evaluate(field.add(re, field.mul(im, field.imaginaryUnit))));
  }
  if (field.isZero(im)) return field.isZero(f.evaluate(re));
  const shift = Polynomial.linear(field, re);
  return shift
    .mul(shift)
    .add(Polynomial.constant(field, field.mul(im, im)))
    .divides(f);
}
