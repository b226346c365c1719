import { lazy } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { squarefreeDecomposition } from '../factoring/squarefree.js';
import { Qi, type GaussianRational } from '../fields/complex.js';
import { rationalToNumber } from '../fields/rationals.js';
import { logModulus, toNumber } from '../isolation/dyadic.js';
import { integerForm, toExact, type IntegerForm } from '../isolation/integer-form.js';
import { isolateRoots, narrowDisc, type Disc } from '../isolation/isolate.js';
import { rationalRootFinder } from '../isolation/rational-roots.js';
import { shortRootFinder } from '../isolation/short-roots.js';
import { polynomialGcd } from '../polynomials/gcd.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { IMAGINARY_AXIS, REAL_AXIS, UNIT_CIRCLE, type Mirror } from './mirrors.js';
import type { Root } from './root.js';
import type { Time } from '../polynomials/time.js';

/** A root of a polynomial over an exact field, with its exact place. */
export interface LocatedRoot {
  /** −1 inside the stable region, 0 on its boundary, 1 outside. */
  readonly side: number;
  readonly multiplicity: number;
  /** Refuses with `limit` if the root is beyond the range of doubles. */
  toRoot(): Root;
}

/** A disc, and the side of its root for each mirror; 0 for a root on it. */
interface Placed {
  disc: Disc;
  readonly sides: number[];
}

/** The distinct roots of a nonzero polynomial over an exact field. */
export function locateRoots<T>(p: Polynomial<T>, time: Time, context: Context): LocatedRoot[] {
  const zeros = p.coefficients.findIndex((a) => !p.field.isZero(a));
  const origin: LocatedRoot = {
    side: time === 'discrete' ? -1 : 0,
    multiplicity: zeros,
    toRoot: () => ({ re: 0, im: 0, multiplicity: zeros, exact: Qi.zero }),
  };
  const mirrors = [REAL_AXIS, IMAGINARY_AXIS, ...(time === 'discrete' ? [UNIT_CIRCLE] : [])];
  const others = squarefreeDecomposition(p.shift(-zeros), context).flatMap(
    ({ factor, multiplicity }) => locateSimpleRoots(factor, multiplicity, mirrors, context),
  );
  return zeros > 0 ? [origin, ...others] : others;
}

/**
 * A disc that misses a mirror tells the side of its root. For one that meets it, the gcd of f and
 * its reflection decides. If that is f, the reflected root is a root too, and since the disc is
 * isolated, the same one. If it is 1, no root is on the mirror, and a narrower disc misses it.
 * Otherwise it splits f. The last mirror is the boundary of stability.
 */
function locateSimpleRoots<T>(
  f: Polynomial<T>,
  multiplicity: number,
  mirrors: readonly Mirror[],
  context: Context,
): LocatedRoot[] {
  const form = integerForm(f);
  let placed = isolateRoots(form, context).map((disc): Placed => ({ disc, sides: [] }));
  for (const mirror of mirrors) {
    const sides = placed.map(({ disc }) => sideOf(disc, mirror, 2));
    const symmetric = sides.includes(0) ? symmetricPart(f, mirror, context) : undefined;
    if (symmetric && symmetric.degree > 0 && symmetric.degree < f.degree) {
      return [symmetric, f.quotient(symmetric)].flatMap((part) =>
        locateSimpleRoots(part, multiplicity, mirrors, context),
      );
    }
    placed.forEach((root, k) => {
      const isOff = sides[k] === 0 && symmetric?.degree === 0;
      root.sides.push(isOff ? narrowUntilOff(form, root, mirror, context) : sides[k]);
    });
    // The lower half of a real polynomial's roots follows by conjugation.
    if (form.isReal) placed = placed.filter((root) => root.sides[0] >= 0);
  }

  const finder = lazy(() =>
    form.refine
      ? shortRootFinder(f, form)
      : rationalRootFinder(toExact(f).coefficients, form, context),
  );
  return placed.flatMap((root) => {
    const side = root.sides[mirrors.length - 1];
    const toRoot = lazy(() => roundRoot(root, multiplicity, finder()(root.disc)));
    if (!form.isReal || root.sides[0] === 0) return [{ side, multiplicity, toRoot }];
    return [
      { side, multiplicity, toRoot },
      { side, multiplicity, toRoot: () => conjugateRoot(toRoot()) },
    ];
  });
}

/** The side of the disc if it is 2^margin radii away from the mirror, and otherwise 0. */
function sideOf(disc: Disc, mirror: Mirror, margin: number): number {
  const { side, logDistance } = mirror.offset(disc.centre);
  return logDistance > disc.logRadius + margin ? side : 0;
}

function symmetricPart<T>(f: Polynomial<T>, mirror: Mirror, context: Context): Polynomial<T> {
  const reflected = mirror.reflect(f);
  return reflected.equals(f) ? f : polynomialGcd(f, reflected, context);
}

/** Goes on until the distance itself is known to double precision, and returns the side. */
function narrowUntilOff(p: IntegerForm, root: Placed, mirror: Mirror, context: Context): number {
  for (;;) {
    poll(context, 'bits', Math.round(root.disc.unit - root.disc.logRadius));
    const side = sideOf(root.disc, mirror, 56);
    if (side !== 0) return side;
    root.disc = narrowDisc(p, root.disc);
  }
}

function roundRoot({ disc, sides }: Placed, multiplicity: number, exact?: GaussianRational): Root {
  const { centre } = disc;
  const [re, im] = exact
    ? [rationalToNumber(exact.re) + 0, rationalToNumber(exact.im) + 0]
    : [
        sides[1] === 0 ? 0 : toNumber(centre.re, centre.exponent),
        sides[0] === 0 ? 0 : toNumber(centre.im, centre.exponent),
      ];
  const size = Math.max(Math.abs(re), Math.abs(im));
  if (!(size >= 2 ** -1022 && size < Infinity)) {
    const decade = Math.round(logModulus(centre) * Math.log10(2));
    const message = `A root of modulus about 1e${decade} is beyond the range of doubles. Rescale the variable.`;
    throw new PolymatError('limit', message);
  }
  return { re, im, multiplicity, ...(exact && { exact }) };
}

function conjugateRoot({ re, im, multiplicity, exact }: Root): Root {
  return { re, im: 0 - im, multiplicity, ...(exact && { exact: Qi.conjugate(exact) }) };
}
