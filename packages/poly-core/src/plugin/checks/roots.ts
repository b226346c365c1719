import type { GaussianRational } from '../../algebra/fields/complex.js';
import { overCommonDenominator, rationalToNumber } from '../../algebra/fields/rationals.js';
import {
  evaluateExactly,
  integerForm,
  type IntegerForm,
} from '../../algebra/isolation/integer-form.js';
import { hasRoot } from '../../algebra/isolation/short-roots.js';
import { exactData } from '../../algebra/matrices/exact-data.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { compareAtEachScale } from '../../algebra/roots/backward-error.js';
import { sortRoots, type Root } from '../../algebra/roots/root.js';
import { maximum, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { residualBound } from '../../numeric/ranks/rank-rule.js';
import { mayMove } from '../../numeric/referee/referee.js';
import { ROOT_ACCURACY } from '../../numeric/roots/multiplicities.js';
import type { Check } from '../contract/contract.js';
import { check } from './check.js';

/**
 * Checks a sorted list of all the roots of p. It compares the exact value of p with the product of
 * the listed factors, at a point of the size of each root, and substitutes each `exact` root.
 */
export function checkRoots<T>(
  name: string,
  p: Polynomial<T>,
  roots: readonly Root[],
  context: Context = {},
): Check {
  const isComplete =
    roots.every(
      ({ re, im, multiplicity }) => Number.isFinite(re) && Number.isFinite(im) && multiplicity > 0,
    ) &&
    sum(roots.map(({ multiplicity }) => multiplicity)) === p.degree &&
    sortRoots(roots).every((root, k) => root === roots[k]);
  if (!isComplete) return check(name, false);
  if (!p.field.exact) return checkRoundedRoots(name, p, roots, context);
  const form = integerForm(p);
  return check(
    name,
    compareAtEachScale(form, roots).every(({ error, allowed }) => error <= allowed) &&
      roots.every((root) => !root.exact || isExactRoot(p, form, root, root.exact)),
  );
}

/**
 * Roots that are as accurate as they claim to be pass. If p may move, so do those of a polynomial
 * near it, which is all that a backward stable method can give.
 */
function checkRoundedRoots<T>(
  name: string,
  p: Polynomial<T>,
  roots: readonly Root[],
  context: Context,
): Check {
  const comparisons = compareAtEachScale(integerForm(exactData(p)), roots, ROOT_ACCURACY);
  const residual = maximum(comparisons.map(({ error, closeness }) => error * closeness));
  const isAccurate = comparisons.every(({ error, allowed }) => error <= allowed);
  const isNear = residual <= residualBound({ size: p.degree }, context);
  return { name, holds: isAccurate || (isNear && mayMove(p, context)), residual };
}

function isExactRoot<T>(
  p: Polynomial<T>,
  form: IntegerForm,
  root: Root,
  { re, im }: GaussianRational,
): boolean {
  if (rationalToNumber(re) !== root.re || rationalToNumber(im) !== root.im) return false;
  if (form.refine) return hasRoot(p, { re, im });
  const { numerators, denominator } = overCommonDenominator([re, im]);
  const value = evaluateExactly(form, numerators[0], numerators[1], denominator);
  return value.re === 0n && value.im === 0n;
}
