import { factor } from '../../algebra/factoring/factor.js';
import { productOf } from '../../algebra/fields/arithmetic.js';
import { Polynomial, polynomialRing } from '../../algebra/polynomials/polynomial.js';
import type { Root } from '../../algebra/roots/root.js';
import { roots, type RootsResult } from '../../algebra/roots/roots.js';
import { rankTolerance } from '../../numeric/ranks/rank-rule.js';
import { mayMove } from '../../numeric/referee/referee.js';
import { excessOf, unstablePoints } from '../../numeric/roots/stability.js';
import { check } from '../checks/check.js';
import { checkIrreducibleFactors } from '../checks/factors.js';
import { checkRoots } from '../checks/roots.js';
import { defineCommand, type Command, type Settings } from '../contract/contract.js';
import { input } from '../requests/inputs.js';

const factorCommand = defineCommand({
  name: 'factor',
  summary: 'The irreducible factors of a polynomial over Q, Q(i) or GF(p)',
  inputs: { p: input.polynomial('a nonzero polynomial') },
  example: { p: '2*s^5 + 4*s^4 + 2*s^3 - 2*s^2 - 4*s - 2' },
  run: ({ p }, { context }) => factor(p, context),
  verify({ p }, { unit, factors }, { field, context }) {
    const powers = factors.map((part) => part.factor.pow(part.multiplicity));
    const bases = factors.map((part) => part.factor);
    const isNormal = (f: typeof p, k: number): boolean =>
      f.isMonic() &&
      f.degree >= (bases[k - 1]?.degree ?? 1) &&
      !bases.slice(0, k).some((g) => g.equals(f));
    return [
      check(
        'the factors multiply to p',
        productOf(polynomialRing(field), powers).scale(unit).equals(p),
      ),
      check('the factors are monic, distinct and sorted by degree', bases.every(isNormal)),
      checkIrreducibleFactors(p, bases, context),
    ];
  },
  present: ({ unit, factors }, { field }) => ({ unit: Polynomial.constant(field, unit), factors }),
});

const rootsCommand = defineCommand({
  name: 'roots',
  summary: 'The complex roots of a polynomial, and whether it is stable',
  inputs: { p: input.polynomial('a nonzero polynomial') },
  example: { p: 's^4 + 4*s^3 + 8*s^2 + 8*s + 3' },
  run: ({ p }, { time, context }) => roots(p, { time }, context),
  verify: ({ p }, result, settings) => [
    checkRoots('p is the product of the factors of its roots', p, result.roots, settings.context),
    check('the roots agree with the verdict on stability', agreesOnStability(p, result, settings)),
  ],
});

/**
 * A root that is within its error of the boundary allows either verdict. So does one that a change of
 * rounded coefficients moves onto it.
 */
function agreesOnStability<T>(
  p: Polynomial<T>,
  { roots: list, stable }: RootsResult,
  { field, time, context }: Settings,
): boolean {
  const errorOf = (root: Root): number =>
    root.error ?? (time === 'discrete' ? rankTolerance(1) : 0);
  if (stable) return list.every((root) => excessOf(root, time) <= errorOf(root));
  if (list.some((root) => excessOf(root, time) >= -errorOf(root))) return true;
  return !field.exact && mayMove(p, context) && unstablePoints(list, time, context).length > 0;
}

export const POLYNOMIAL_COMMANDS: readonly Command[] = [factorCommand, rootsCommand];
