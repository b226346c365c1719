import type { Complex, FloatField } from '../../algebra/fields/field.js';
import { toExact } from '../../algebra/isolation/integer-form.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { backwardError } from '../../algebra/roots/backward-error.js';
import { locateRoots } from '../../algebra/roots/locate.js';
import { rootsFromValues, sortRoots, type Root } from '../../algebra/roots/root.js';
import type { RootsResult } from '../../algebra/roots/roots.js';
import type { Time } from '../../algebra/polynomials/time.js';
import { tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { floatField } from '../dense/dense.js';
import { eigenvalues } from '../orthogonal/eigenvalues.js';
import { complexes, reals } from '../scalars/arithmetic.js';
import { unstablePoints } from './stability.js';

/** Past this degree the certified method, which is quadratic, is the faster one. */
const MOST_EIGENVALUES = 60;

/** `roots` in `R` and `C`. */
export function floatRoots<T>(p: Polynomial<T>, time: Time, context: Context): RootsResult {
  const roots = nearbyRoots(p, context);
  return { roots, stable: unstablePoints(roots, time, context).length === 0 };
}

export function floatUnstableRoots<T>(p: Polynomial<T>, time: Time, context: Context): number[] {
  const unstable = unstablePoints(nearbyRoots(p, context), time, context);
  return unstable.map(({ multiplicity }) => multiplicity);
}

/**
 * The roots of a polynomial near the nonzero p, over `R` or `C`: the eigenvalues of its companion
 * matrix. Those may lose roots that are far smaller than the rest, and then the certified method
 * runs on the coefficients as they stand.
 */
function nearbyRoots<T>(p: Polynomial<T>, context: Context): Root[] {
  const field = floatField(p.field);
  const exact = toExact(p);
  const values = p.degree <= MOST_EIGENVALUES ? companionEigenvalues(field, p, context) : undefined;
  const found = values && rootsFromValues(values);
  if (found && backwardError(exact, found) <= 100 * p.degree * Number.EPSILON) return found;
  const certified = locateRoots(exact, 'continuous', context).map((root) => root.toRoot());
  return sortRoots(certified.map(({ re, im, multiplicity }) => ({ re, im, multiplicity })));
}

/** `undefined` if the monic coefficients come near the end of the range of doubles. */
function companionEigenvalues<T>(
  field: FloatField<T>,
  p: Polynomial<T>,
  context: Context,
): Complex[] | undefined {
  const zeros = p.coefficients.findIndex((a) => !field.isZero(a));
  const monic = p
    .shift(-zeros)
    .monic()
    .coefficients.map((a) => field.toComplex(a));
  if (!monic.every((a) => complexes.abs(a) < 1e150)) return undefined;
  const size = monic.length - 1;
  const companion = Matrix.build(complexes, size, size, (i, j) =>
    i === 0 ? complexes.neg(monic[size - 1 - j]) : complexes.fromNumber(Number(i === j + 1)),
  );
  const values = monic.every(({ im }) => im === 0)
    ? eigenvalues(companion.convert(reals, reals.fromComplex), context)
    : eigenvalues(companion, context);
  return [...values, ...tabulate(zeros, () => complexes.zero)];
}
