import type { Complex, FloatField } from '../../algebra/fields/field.js';
import { exactData } from '../../algebra/matrices/exact-data.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { backwardError } from '../../algebra/roots/backward-error.js';
import { locateRoots } from '../../algebra/roots/locate.js';
import { rootsFromValues, sortRoots, type Root } from '../../algebra/roots/root.js';
import type { RootsResult } from '../../algebra/roots/roots.js';
import type { Time } from '../../algebra/polynomials/time.js';
import { maximum, sum, tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { distance } from '../dense/clusters.js';
import { floatField } from '../dense/dense.js';
import { eigenvalues } from '../orthogonal/eigenvalues.js';
import { rankTolerance, roundingLevel } from '../ranks/rank-rule.js';
import { complexes, reals } from '../scalars/arithmetic.js';
import { ROOT_ACCURACY, type Disc } from './multiplicities.js';
import { unstablePoints } from './stability.js';

/** Past this degree the certified method, which is quadratic, is the faster one. */
const MOST_EIGENVALUES = 60;

/** `roots` in `R` and `C`. */
export function floatRoots<T>(p: Polynomial<T>, time: Time, context: Context): RootsResult {
  const roots = accurateRoots(p, context);
  return { roots, stable: unstablePoints(withErrors(p, roots), time, context).length === 0 };
}

export function floatUnstableRoots<T>(p: Polynomial<T>, time: Time, context: Context): number[] {
  const unstable = unstablePoints(withErrors(p, accurateRoots(p, context)), time, context);
  return unstable.map(({ multiplicity }) => multiplicity);
}

/**
 * The roots of the nonzero p over `R` or `C`. The eigenvalues of its companion matrix serve if they
 * are backward stable in each coefficient and well conditioned. Otherwise, as for a multiple root
 * or one that is far smaller than the rest, the certified method runs on the coefficients as typed.
 */
function accurateRoots<T>(p: Polynomial<T>, context: Context): Root[] {
  const field = floatField(p.field);
  const exact = exactData(p);
  const values = p.degree <= MOST_EIGENVALUES ? companionEigenvalues(field, p, context) : undefined;
  const found = values && rootsFromValues(values);
  if (found) {
    const backward = Math.max(backwardError(exact, found) / roundingLevel(p.degree), 1);
    const isAccurate = (root: Disc): boolean =>
      backward * root.error <= ROOT_ACCURACY * complexes.abs(root);
    const isStable = backward <= rankTolerance(1) / roundingLevel(1);
    if (isStable && withErrors(p, found).every(isAccurate)) return found;
  }
  const certified = locateRoots(exact, 'continuous', context).map((root) => root.toRoot());
  return sortRoots(certified.map(({ re, im, multiplicity }) => ({ re, im, multiplicity })));
}

/**
 * How far the rounding of the coefficients moves each root z of multiplicity m: the m-th root of
 * δ·Σ|aₖ|·|z|ᵏ / |p⁽ᵐ⁾(z)/m!|. The sums are taken in logarithms, so that they stay in range.
 */
function withErrors<T>(p: Polynomial<T>, roots: readonly Root[]): Disc[] {
  const field = floatField(p.field);
  const heights = p.coefficients.map((a) => Math.log(field.abs(a)));
  return roots.map((root) => {
    const size = Math.log(complexes.abs(root));
    if (size === -Infinity) return { ...root, error: 0 };
    const terms = heights.map((height, k) => height + k * size);
    const top = maximum(terms);
    const change =
      top + Math.log(roundingLevel(p.degree) * sum(terms.map((t) => Math.exp(t - top))));
    const others = roots.filter((other) => other !== root);
    const slope = sum(others.map((other) => other.multiplicity * Math.log(distance(root, other))));
    return { ...root, error: Math.exp((change - heights[p.degree] - slope) / root.multiplicity) };
  });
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
  if (!monic.every((a) => complexes.abs(a) < Math.sqrt(Number.MAX_VALUE) * Number.EPSILON))
    return undefined;
  const size = monic.length - 1;
  const companion = Matrix.build(complexes, size, size, (i, j) =>
    i === 0 ? complexes.neg(monic[size - 1 - j]) : complexes.fromNumber(Number(i === j + 1)),
  );
  const values = monic.every(({ im }) => im === 0)
    ? eigenvalues(companion.convert(reals, reals.fromComplex), context)
    : eigenvalues(companion, context);
  return [...values, ...tabulate(zeros, () => complexes.zero)];
}
