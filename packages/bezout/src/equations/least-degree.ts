import {
  byArithmetic,
  isColumnReduced,
  lostToRounding,
  maximum,
  range,
  reduce,
  solveLinear,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { coefficientSystem, rowsOfCoefficients, unknownsUpTo } from './coefficient-system.js';
import type { DegreeSearch } from './degree-search.js';
import { searchInFloats } from './float-search.js';

/**
 * The solution of Z·F = C whose rows have the least degrees, or `null` if there is none up to the
 * bound. Basilio and Moreira (2004), algorithm 2.
 */
export function leastDegreeSolution<T>(
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  search: DegreeSearch,
  context: Context,
): PolynomialMatrix<T> | null {
  const solve = byArithmetic(F.field, {
    exact: () => searchExactly(F, C, search, context),
    floating: () => searchInFloats(F, C, search, context),
  });
  return solve();
}

function searchExactly<T>(
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  search: DegreeSearch,
  context: Context,
): PolynomialMatrix<T> | null {
  // An exact solution uses only the first independent unknowns. They ascend in degree, so any
  // degree that is high enough gives the least one, and the search can take long strides.
  const { bound, unknownsAt, first = bound } = search;
  for (let degree = Math.max(first, 0); ; degree = Math.min(2 * degree + 1, bound)) {
    const unknowns = unknownsAt(degree);
    const { S, targets } = coefficientSystem(F, C, unknowns, context);
    const values = solveLinear(S, targets, context);
    if (values) return rowsOfCoefficients(values, unknowns, F.rows);
    if (degree >= bound) return null;
  }
}

/** The least-degree solution of an equation Z·F = C that is known to have one up to the bound. */
export function knownSolution<T>(
  what: string,
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  bound: number,
  context: Context,
): PolynomialMatrix<T> {
  const search = { ...wholeRows(F, bound), first: Math.min(bound, F.degree), isSolvable: true };
  const Z = leastDegreeSolution(F, C, search, context);
  if (!Z) throw lostToRounding(what);
  return Z;
}

/** The search for the least degree of all the entries of a row together. */
export function wholeRows<T>(F: PolynomialMatrix<T>, bound: number): DegreeSearch {
  return { bound, unknownsAt: (degree) => unknownsUpTo(range(F.rows), degree) };
}

/**
 * If Z·F = C has a solution, it has one of at most this degree. `kernelDegree` is the largest left
 * minimal index of F, or more.
 */
export function degreeBound<T>(
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  kernelDegree: number,
  context: Context,
): number {
  return Math.max(0, kernelDegree - 1, degreeExcess(F, context)(C));
}

/**
 * By how much the columns of a matrix exceed those of F in degree, once F is column reduced. A
 * solution of Z·F = C above the excess of C has leading coefficients that the kernel can cancel.
 */
export function degreeExcess<T>(
  F: PolynomialMatrix<T>,
  context: Context,
): (M: PolynomialMatrix<T>) => number {
  const reduction = isColumnReduced(F, context) ? null : reduce(F, { side: 'column' }, context);
  const degrees = reduction?.degrees ?? F.columnDegrees();
  return (M) => {
    const reached = (reduction ? M.mul(reduction.U, context) : M).columnDegrees();
    return maximum(degrees.map((degree, j) => (reached[j] < 0 ? -Infinity : reached[j] - degree)));
  };
}
