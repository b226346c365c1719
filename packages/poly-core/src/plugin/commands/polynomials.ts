import { factor } from '../../algebra/factoring/factor.js';
import { productOf } from '../../algebra/fields/arithmetic.js';
import { Polynomial, polynomialRing } from '../../algebra/polynomials/polynomial.js';
import { roots, type RootsResult } from '../../algebra/roots/roots.js';
import { unstablePoints } from '../../numeric/roots/stability.js';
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
    check('the roots agree with the verdict on stability', agreesOnStability(result, settings)),
  ],
});

/** In an exact field, a root that is rounded onto the boundary allows either verdict. */
function agreesOnStability(
  { roots: list, stable }: RootsResult,
  { field, time, context }: Settings,
): boolean {
  if (!field.exact) return stable === (unstablePoints(list, time, context).length === 0);
  if (time === 'continuous')
    return stable ? list.every(({ re }) => re <= 0) : list.some(({ re }) => re >= 0);
  const excesses = list.map(({ re, im }) => Math.hypot(re, im) - 1);
  return stable
    ? excesses.every((excess) => excess < 1e-14)
    : excesses.some((excess) => excess > -1e-14);
}

export const POLYNOMIAL_COMMANDS: readonly Command[] = [factorCommand, rootsCommand];
