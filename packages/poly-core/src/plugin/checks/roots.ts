import type { GaussianRational } from '../../algebra/fields/complex.js';
import { overCommonDenominator, rationalToNumber } from '../../algebra/fields/rationals.js';
import {
  evaluateExactly,
  integerForm,
  type IntegerForm,
} from '../../algebra/isolation/integer-form.js';
import { hasRoot } from '../../algebra/isolation/short-roots.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { backwardError, compareAtEachScale } from '../../algebra/roots/backward-error.js';
import { sortRoots, type Root } from '../../algebra/roots/root.js';
import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import type { Check } from '../contract/contract.js';
import { check, checkResidual } from './check.js';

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
  if (!p.field.exact) return checkResidual(name, backwardError(p, roots), context);
  const form = integerForm(p);
  return check(
    name,
    compareAtEachScale(form, roots).every(({ error, allowed }) => error <= allowed) &&
      roots.every((root) => !root.exact || isExactRoot(p, form, root, root.exact)),
  );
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
