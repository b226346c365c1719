import {
  ascending,
  C,
  determinant,
  eigenvalues,
  PolymatError,
  realizeFraction,
  roots,
  roundingLevel,
  unstablePoints,
  type Complex,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { isDefiniteNear } from './definite.js';
import { factorByNewton, type Factorization } from './newton.js';

/**
 * The limit of Newton's iteration, or `null` if a point of the boundary shows that A is not
 * definite. Refuses with `no-convergence` if there is neither.
 */
export function stableFactor<T>(
  problem: Factorization<T>,
  start: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> | null {
  const { field, A, degrees, time } = problem;
  const isDefiniteAt = (point: Complex): boolean =>
    isDefiniteNear(field, A, point, { time, degree: degrees[0] }, context);
  if (!isDefiniteAt(C.one)) return null;
  const { F, converged } = factorByNewton(problem, start, context);
  if (converged) {
    // A root on the boundary draws the iterates to within √ε of it, where A is still singular.
    const found = rootsOfReduced(F, context);
    if (!found.every(isDefiniteAt)) return null;
    if (unstablePoints(found, time, { tolerance: 0 }).length === 0) return F;
  }
  if (!criticalPoints(problem, context).every(isDefiniteAt)) return null;
  throw new PolymatError(
    'no-convergence',
    "Newton's iteration for the factor failed: A is too near to singular on the boundary.",
  );
}

/** The roots of det F, for a column reduced F. */
export function rootsOfReduced<T>(F: PolynomialMatrix<T>, context: Context): Complex[] {
  const exactly = {
    ...context,
    tolerance: roundingLevel(1),
    referee: false,
    onRankDecision: undefined,
  };
  return eigenvalues(realizeFraction({ Nr: F.selectRows([]), Dr: F }, exactly).A, context);
}

/** The signature of A changes only at roots of det A: the boundary points at and between them. */
function criticalPoints<T>({ A, time }: Factorization<T>, context: Context): Complex[] {
  const det = determinant(A, context);
  const found = det.isZero() ? [] : roots(det, {}, context).roots;
  const places = ascending([
    0,
    ...found.map(({ re, im }) => (time === 'discrete' ? Math.atan2(im, re) : im)),
  ]);
  const between = places.slice(1).map((place, k) => (places[k] + place) / 2);
  const pointAt = (place: number): Complex =>
    time === 'discrete' ? { re: Math.cos(place), im: Math.sin(place) } : { re: 0, im: place };
  return [...places, ...between, Math.PI].map(pointAt);
}
