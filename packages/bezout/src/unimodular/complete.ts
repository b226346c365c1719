import {
  normalRank,
  PolymatError,
  PolynomialMatrix,
  requireChoice,
  requireNoMisspeltOptions,
  towardsRight,
  type Context,
  type PolynomialMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import { takeMatrices } from '../arguments/matrices.js';
import { requireIndivisible } from '../divisors/divisibility.js';
import { requireAccurate } from '../precision/accuracy.js';
import { withRefereedIdentity, type ProductIdentity } from '../precision/refereed-identity.js';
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
  /** In `R` and `C`, the doubts about the rank, and what rounding has done to the inverse. */
  readonly warnings?: Warning[];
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
  const orient = towardsRight(P.rows > P.columns ? 'left' : 'right');
  const find = (M: PolynomialMatrix<T>, inner: Context): CompleteResult<T> => {
    const { Q, U } = completeWide(orient(M), method, inner);
    return { Q: orient(Q), U: orient(U) };
  };
  const identityOf = ({ Q, U }: CompleteResult<T>): ProductIdentity<T> => ({
    name: 'the inverse',
    factors: [orient(P).above(orient(Q)), orient(U)],
    target: PolynomialMatrix.identity(P.field, U.rows),
    data: P,
  });
  const methods = { exact: find, floating: find, prefer: 'as-typed' } as const;
  return inTime(withRefereedIdentity(P.field, P, methods, identityOf, context));
}

function completeWide<T>(
  P: PolynomialMatrix<T>,
  method: CompleteOptions['method'],
  context: Context,
): CompleteResult<T> {
  const rank = normalRank(P, context);
  if (rank < P.rows) {
    throw new PolymatError('singular', `P must have the full rank ${P.rows}, but it has ${rank}.`);
  }
  const result = (method === 'feedback' ? completeByFeedback : completeByNullSpace)(P, context);
  if (!result) {
    requireIndivisible(
      'The completion',
      P.transpose(),
      PolynomialMatrix.identity(P.field, P.rows),
      context,
    );
    const message = 'P loses rank at some point, so no rows complete it. gcd finds the factor.';
    throw new PolymatError('not-coprime', message);
  }
  const unit = PolynomialMatrix.identity(P.field, P.columns);
  requireAccurate('The completion', [P.above(result.Q), result.U], unit, context);
  return result;
}
