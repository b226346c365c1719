import {
  kernel,
  normalRank,
  PolymatError,
  PolynomialMatrix,
  requireChoice,
  type Context,
} from '@polymat/poly-core';
import {
  degreeBound,
  knownSolution,
  leastDegreeSolution,
  wholeRows,
} from '../equations/least-degree.js';
import { requireAccurate } from '../precision/accuracy.js';
import { inverseDegreeBound } from './candidates.js';
import { completionByFeedback } from './feedback.js';
import { unimodularInverse } from './inverse.js';

/** The options of `complete`. */
export interface CompleteOptions {
  readonly method?: 'auto' | 'feedback' | 'null-space';
}

/** [P; Q]·U = I. For a tall P, U·[P Q] = I. */
export interface CompleteResult<T> {
  /** Of at most the degree of P, and empty if P is square. */
  readonly Q: PolynomialMatrix<T>;
  readonly U: PolynomialMatrix<T>;
}

const WHAT = 'The completion';

/**
 * Completes a polynomial matrix that has full rank at every point to a unimodular one. Refuses with
 * `singular` if its normal rank is deficient, and with `not-coprime` if the rank drops at a point.
 */
export function complete<T>(
  P: PolynomialMatrix<T>,
  { method = 'auto' }: CompleteOptions = {},
  context: Context = {},
): CompleteResult<T> {
  requireChoice('method', method, ['auto', 'feedback', 'null-space']);
  if (P.rows > P.columns) {
    const { Q, U } = complete(P.transpose(), { method }, context);
    return { Q: Q.transpose(), U: U.transpose() };
  }
  const rank = normalRank(P, context);
  if (rank < P.rows) {
    throw new PolymatError('singular', `P must have the full rank ${P.rows}, but it has ${rank}.`);
  }
  const result = (method === 'feedback' ? byFeedback : byNullSpace)(P, context);
  if (!result) {
    const message = 'P loses rank at some point, so no rows complete it. gcd finds the factor.';
    throw new PolymatError('not-coprime', message);
  }
  const unit = PolynomialMatrix.identity(P.field, P.columns);
  requireAccurate(WHAT, [P.above(result.Q), result.U], unit, context);
  return result;
}

function byFeedback<T>(P: PolynomialMatrix<T>, context: Context): CompleteResult<T> | null {
  const Q = completionByFeedback(P, context);
  if (!Q) return null;
  const R = P.above(Q);
  if (P.field.exact) return { Q, U: unimodularInverse(R, {}, context).inverse };
  const unit = PolynomialMatrix.identity(P.field, R.rows);
  const inverse = knownSolution(WHAT, R.transpose(), unit, inverseDegreeBound(R), context);
  return { Q, U: inverse.transpose() };
}

/**
 * U = [W N], for a minimal basis N of the null space of P, and Q with Q·N = I. Basilio and Moreira
 * (2004), algorithms 1 and 2.
 */
function byNullSpace<T>(P: PolynomialMatrix<T>, context: Context): CompleteResult<T> | null {
  const unit = (size: number): PolynomialMatrix<T> => PolynomialMatrix.identity(P.field, size);
  const { N } = kernel(P, {}, context);
  const F = P.transpose();
  const bound = degreeBound(F, unit(P.rows), N.degree, context);
  const rightInverse = leastDegreeSolution(F, unit(P.rows), wholeRows(F, bound), context);
  if (!rightInverse) return null;

  // The rows of P span the left kernel of N, so its indices are at most deg P.
  const Q = knownSolution(WHAT, N, unit(N.columns), Math.max(P.degree - 1, 0), context);
  // W is that right inverse, less N·Q times it.
  const reach = bound + Math.max(N.degree + Q.degree, 0);
  const wanted = unit(P.columns).sliceRows(0, P.rows);
  const W = knownSolution(WHAT, P.above(Q).transpose(), wanted, reach, context).transpose();
  return { Q, U: W.beside(N) };
}
