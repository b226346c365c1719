import { reducedRowDegrees } from '../../algebra/elimination/reduced-degrees.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { Context } from '../../base/runtime/context.js';
import type { Check } from '../contract/contract.js';
import { check } from './check.js';
import { checkAtRandomPoint, type Probe } from './probe.js';

/**
 * Checks, in an exact field, that N has full column rank at every point: its rows then reduce to a
 * nonsingular constant matrix. In characteristic 0 that is done modulo a fresh prime.
 */
export function checkIrreducible<T>(name: string, N: PolynomialMatrix<T>, context: Context): Check {
  if (N.field.characteristic > 0n) return check(name, isIrreducible(N, context));
  const holds = (at: Probe<T>): true | undefined =>
    isIrreducible(
      N.convert(at.field, (a) => at.constant(a)),
      context,
    ) || undefined;
  return checkAtRandomPoint(`${name}, tested`, N.field, holds, context);
}

/** One row more than columns is mostly enough, and then spares the work on the others. */
function isIrreducible<T>(N: PolynomialMatrix<T>, context: Context): boolean {
  const hasUnitDivisor = (rows: PolynomialMatrix<T>): boolean => {
    const degrees = reducedRowDegrees(rows, context);
    return degrees.length === N.columns && degrees.every((degree) => degree === 0);
  };
  const few = N.columns + 1;
  return (N.rows > few && hasUnitDivisor(N.sliceRows(N.rows - few))) || hasUnitDivisor(N);
}
