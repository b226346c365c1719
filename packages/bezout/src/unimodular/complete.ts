import {
  normalRank,
  PolymatError,
  PolynomialMatrix,
  requireChoice,
  requireNoMisspeltOptions,
  type Context,
  type PolynomialMatrixLike,
} from '@polymat/poly-core';
import { takeMatrices } from '../arguments/matrices.js';
import { requireAccurate } from '../precision/accuracy.js';
import { completeByFeedback } from './feedback.js';
import { completeByNullSpace } from './null-space.js';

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

/**
 * Completes a polynomial matrix that has full rank at every point to a unimodular one. Refuses with
 * `singular` if its normal rank is deficient, and with `not-coprime` if the rank drops at a point.
 */
export function complete<T>(
  given: PolynomialMatrixLike<T>,
  options: CompleteOptions = {},
  context: Context = {},
): CompleteResult<T> {
  requireNoMisspeltOptions('complete', options, ['method']);
  const { method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'feedback', 'null-space']);
  const { matrices, inTime } = takeMatrices([given], context);
  const [P] = matrices;
  if (P.rows > P.columns) {
    const { Q, U } = complete(P.transpose(), { method }, context);
    return { Q: Q.transpose(), U: U.transpose() };
  }
  const rank = normalRank(P, context);
  if (rank < P.rows) {
    throw new PolymatError('singular', `P must have the full rank ${P.rows}, but it has ${rank}.`);
  }
  const result = (method === 'feedback' ? completeByFeedback : completeByNullSpace)(P, context);
  if (!result) {
    const message = 'P loses rank at some point, so no rows complete it. gcd finds the factor.';
    throw new PolymatError('not-coprime', message);
  }
  const unit = PolynomialMatrix.identity(P.field, P.columns);
  requireAccurate('The completion', [P.above(result.Q), result.U], unit, context);
  return inTime(result);
}
