import { kernel, PolynomialMatrix, type Context } from '@polymat/poly-core';
import {
  degreeBound,
  knownSolution,
  leastDegreeSolution,
  wholeRows,
} from '../equations/least-degree.js';
import type { CompleteResult } from './complete.js';

/**
 * U = [W N], for a minimal basis N of the null space of P, and Q with Q·N = I. Basilio and Moreira
 * (2004), algorithms 1 and 2.
 */
export function completeByNullSpace<T>(
  P: PolynomialMatrix<T>,
  context: Context,
): CompleteResult<T> | null {
  const what = 'The completion';
  const unit = (size: number): PolynomialMatrix<T> => PolynomialMatrix.identity(P.field, size);
  const { N } = kernel(P, {}, context);
  const F = P.transpose();
  const bound = degreeBound(F, unit(P.rows), N.degree, context);
  const rightInverse = leastDegreeSolution(F, unit(P.rows), wholeRows(F, bound), context);
  if (!rightInverse) return null;

  // The rows of P span the left kernel of N, so its indices are at most deg P.
  const Q = knownSolution(what, N, unit(N.columns), Math.max(P.degree - 1, 0), context);
  // W is that right inverse, less N·Q times it.
  const reach = bound + Math.max(N.degree + Q.degree, 0);
  const wanted = unit(P.columns).sliceRows(0, P.rows);
  const W = knownSolution(what, P.above(Q).transpose(), wanted, reach, context).transpose();
  return { Q, U: W.beside(N) };
}
