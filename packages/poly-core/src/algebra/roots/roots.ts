import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError, requireChoice } from '../../base/runtime/error.js';
import { requireCapability } from '../fields/capabilities.js';
import { choosePrimitive } from '../fields/engine.js';
import { withReferee, type Decisions } from '../fields/methods.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import type { Time } from '../polynomials/time.js';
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
 * The complex roots of a nonzero polynomial over a field with an embedding in C.
 *
 * In the exact fields each distinct root is listed once, with an error below 1e-14 of its modulus,
 * and its multiplicity and `stable` are exact. A root beyond the range of doubles is refused with
 * `limit`. In `R` and `C` the roots are those of a polynomial near p.
 */
export function roots<T>(
  p: Polynomial<T>,
  options: RootsOptions = {},
  context: Context = {},
): RootsResult {
  requireNoMisspeltOptions('roots', options, ['time']);
  const { time = 'continuous' } = options;
  requireRoots(p, time);
  const find = (q: Polynomial<T>, inner: Context): RootsResult =>
    choosePrimitive(q.field, 'roots', { generic: exactRoots<T> })(q, time, inner);
  const decisions = ({ stable }: RootsResult): Decisions => ({
    'the verdict on stability': stable,
  });
  return withReferee(p.field, p, { exact: find, floating: find, decisions }, context);
}

function exactRoots<T>(p: Polynomial<T>, time: Time, context: Context): RootsResult {
  const located = locateRoots(p, time, context);
  return {
    roots: sortRoots(located.map((root) => root.toRoot())),
    stable: located.every(({ side }) => side < 0),
  };
}

/** Refuses what has no list of complex roots. */
export function requireRoots<T>(p: Polynomial<T>, time: Time): void {
  requireChoice('time', time, ['continuous', 'discrete']);
  requireCapability(p.field, 'embedding', 'Finding roots');
  if (p.isZero()) {
    throw new PolymatError('bad-input', 'Every number is a root of the zero polynomial.');
  }
}
