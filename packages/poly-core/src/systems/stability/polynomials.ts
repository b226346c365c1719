import { choosePrimitive } from '../../algebra/fields/engine.js';
import { isOrderedField } from '../../algebra/fields/field.js';
import { withReferee, type Decisions } from '../../algebra/fields/methods.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { locateRoots } from '../../algebra/roots/locate.js';
import { requireRoots } from '../../algebra/roots/roots.js';
import type { Time } from '../../algebra/polynomials/time.js';
import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';

/**
 * How many roots, with their multiplicities, lie outside the open stable region or on its boundary.
 * Exact for roots of any size, and in `R` and `C` for the coefficients as typed.
 */
export function countUnstableRoots<T>(
  p: Polynomial<T>,
  time: Time = 'continuous',
  context: Context = {},
): number {
  requireRoots(p, time);
  const count = (q: Polynomial<T>, inner: Context): number => {
    const generic = exactUnstableRoots<T>;
    return sum(choosePrimitive(q.field, 'unstableRoots', { generic })(q, time, inner));
  };
  const decisions = (unstable: number): Decisions => ({
    'the number of stable roots': p.degree - unstable,
  });
  return withReferee(p.field, p, { exact: count, floating: count, decisions }, context);
}

/** Whether every root lies in the open stable region, by `countUnstableRoots`. */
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

function exactUnstableRoots<T>(p: Polynomial<T>, time: Time, context: Context): number[] {
  const unstable = locateRoots(p, time, context).filter(({ side }) => side >= 0);
  return unstable.map(({ multiplicity }) => multiplicity);
}
