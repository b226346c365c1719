import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError, requireChoice } from '../../base/runtime/error.js';
import { floatRoots, unstablePoints } from '../../numeric/roots/companion.js';
import type { Time } from '../../systems/forms/system.js';
import { isFloatField, isOrderedField } from '../fields/field.js';
import { requireFieldAmong } from '../fields/requirements.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { locateRoots } from './locate.js';
import { sortRoots, type Root } from './root.js';

/** The options of `roots`. */
export interface RootsOptions {
  /** Which region is stable; `continuous` by default. */
  readonly time?: Time;
}

/** The result of `roots`. */
export interface RootsResult {
  readonly roots: Root[];
  /** Whether every root has a negative real part, or in discrete time a modulus below 1. */
  readonly stable: boolean;
}

/**
 * The complex roots of a nonzero polynomial over `Q`, `Q(i)`, `R` or `C`.
 *
 * In the exact fields each distinct root is listed once, with an error below 1e-14 of its modulus,
 * and its multiplicity and `stable` are exact. A root beyond the range of doubles is refused with
 * `limit`. In `R` and `C` the roots are those of a polynomial near p.
 */
export function roots<T>(
  p: Polynomial<T>,
  { time = 'continuous' }: RootsOptions = {},
  context: Context = {},
): RootsResult {
  requireRoots(p, time);
  if (isFloatField(p.field)) {
    const found = floatRoots(p.field, p, context);
    return { roots: found, stable: unstablePoints(found, time, context).length === 0 };
  }
  const located = locateRoots(p, time, context);
  return {
    roots: sortRoots(located.map((root) => root.toRoot())),
    stable: located.every(({ side }) => side < 0),
  };
}

/**
 * How many roots, with their multiplicities, lie outside the open stable region or on its boundary.
 * Exact in `Q` and `Q(i)`, for roots of any size.
 */
export function countUnstableRoots<T>(
  p: Polynomial<T>,
  time: Time = 'continuous',
  context: Context = {},
): number {
  requireRoots(p, time);
  const unstable = isFloatField(p.field)
    ? unstablePoints(floatRoots(p.field, p, context), time, context)
    : locateRoots(p, time, context).filter(({ side }) => side >= 0);
  return sum(unstable.map(({ multiplicity }) => multiplicity));
}

/** Whether every root lies in the open stable region. Exact in `Q` and `Q(i)`. */
export function isStable<T>(
  p: Polynomial<T>,
  time: Time = 'continuous',
  context: Context = {},
): boolean {
  requireRoots(p, time);
  if (time === 'continuous' && hasMixedSigns(p)) return false;
  return countUnstableRoots(p, time, context) === 0;
}

/** The coefficients of a real polynomial with its roots in the left half-plane share a sign (Stodola). */
function hasMixedSigns<T>({ field, coefficients, leadingCoefficient }: Polynomial<T>): boolean {
  if (!field.exact || !isOrderedField(field)) return false;
  const signOf = (a: T): number => Math.sign(field.compare(a, field.zero));
  return coefficients.some((a) => signOf(a) !== signOf(leadingCoefficient));
}

function requireRoots<T>(p: Polynomial<T>, time: Time): void {
  requireChoice('time', time, ['continuous', 'discrete']);
  requireFieldAmong(p.field, ['Q', 'Q(i)', 'R', 'C'], 'Finding roots');
  if (p.isZero()) {
    throw new PolymatError('bad-input', 'Every number is a root of the zero polynomial.');
  }
}
