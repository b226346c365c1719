import type { PolynomialMatrix } from '@polymat/poly-core';
import {
  check,
  exactValues,
  Polynomial,
  polynomialWithRoots,
  range,
  sameNumbers,
  sum,
  tabulate,
  type Check,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { indicesOf, triangularInteractor } from '../infinity/structure.js';
import type { Plant } from '../plant/plant.js';
import { exactPoints } from '../plant/wanted-roots.js';
import type { InteractorResult, SettledForm } from '../interactors/interactor.js';
import {
  checkAllPass,
  checkDeterminantIs,
  checkLimit,
  hasFullRowRank,
  isEchelon,
} from '../plant/identities.js';

/**
 * Checks that L is an interactor with the limit K, and the one that the options ask for. One that
 * was given, without such options, need be so only within the tolerance.
 */
export function checkInteractor<T>(
  plant: Plant<T>,
  { L, K }: { L: PolynomialMatrix<T>; K: Matrix<T> },
  wanted: SettledForm<T> | undefined,
  context: Context,
): Check[] {
  return [
    checkLimit('K is the limit at infinity', plant, { L, K }, context, wanted ? {} : context),
    check('K has full rank', hasFullRowRank(K, context)),
    ...(wanted ? checkForm(plant, L, K, wanted, context) : []),
  ];
}

function checkForm<T>(
  { field, series }: Plant<T>,
  L: PolynomialMatrix<T>,
  K: Matrix<T>,
  { form, zeros }: SettledForm<T>,
  context: Context,
): Check[] {
  if (form === 'all-pass') {
    return [
      checkAllPass('L is all-pass', L, context),
      check('K is in echelon form', isEchelon(K, context)),
    ];
  }
  if (!zeros) return [check('L is in the form of Wolovich and Falb', isNormalForm(L))];
  const degree = (): number => sum(indicesOf(triangularInteractor(series, context).L));
  const listed = 're' in zeros ? tabulate(degree(), () => zeros) : zeros;
  const asked = polynomialWithRoots(series.field, exactPoints(field, listed));
  return [checkDeterminantIs('det L has the wanted zeros', field, exactValues(L), asked, context)];
}

/** Whether L = H·diag(s^fᵢ), with ones on the diagonal of H, multiples of s below and zeros above. */
function isNormalForm<T>(L: PolynomialMatrix<T>): boolean {
  return range(L.columns).every((j) => {
    const power = L.get(j, j).degree;
    return L.column(j).every((entry, i) => {
      if (i === j) return entry.equals(Polynomial.monomial(L.field, power));
      return i < j ? entry.isZero() : entry.truncate(power + 1).isZero();
    });
  });
}

/** At infinity G is L⁻¹, so its integers are told by the degrees of the minors of L. */
export function checkIntegers<T>(
  L: PolynomialMatrix<unknown>,
  { degree, essentialOrders, infiniteZeroOrders, indices }: InteractorResult<T>,
): Check {
  const growth = (degrees: number[]): number[] =>
    degrees
      .slice(1)
      .map((value, k) => value - degrees[k])
      .reverse();
  const [anywhere, trailing] = [false, true].map((inOrder) => largestMinorDegrees(L, inOrder));
  return check(
    'the orders are those of the minors of L',
    degree === anywhere.at(-1) &&
      sameNumbers(essentialOrders, L.columnDegrees()) &&
      sameNumbers(infiniteZeroOrders, growth(anywhere)) &&
      sameNumbers(indices, growth(trailing)),
  );
}

/**
 * For each k from 0, the largest degree of a k × k minor, or of one in the last k columns. Bareiss's
 * elimination finds them if each pivot has the largest degree that it can have.
 */
function largestMinorDegrees<T>(L: PolynomialMatrix<T>, inOrder: boolean): number[] {
  const degrees = [0];
  let [rest, previous] = [L, Polynomial.one(L.field)];
  while (rest.rows > 0 && !previous.isZero()) {
    const M = rest;
    const j = inOrder ? M.columns - 1 : M.columnDegrees().indexOf(M.degree);
    const highest = M.columnDegrees()[j];
    const i = M.column(j).findIndex((entry) => entry.degree === highest);
    const [pivot, divisor] = [M.get(i, j), previous];
    const without = (skipped: number): number[] => range(M.rows).filter((k) => k !== skipped);
    rest = M.map((entry, a, b) =>
      entry
        .mul(pivot)
        .sub(M.get(a, j).mul(M.get(i, b)))
        .quotient(divisor),
    ).select(without(i), without(j));
    previous = pivot;
    degrees.push(pivot.degree);
  }
  return degrees;
}
