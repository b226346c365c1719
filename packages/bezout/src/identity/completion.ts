import {
  leftCoprimeFraction,
  rightCoprimeFraction,
  type Context,
  type System,
} from '@polymat/poly-core';
import { complete } from '../unimodular/complete.js';
import { withRightFraction } from './adjust.js';
import type { PolynomialFactors } from './blocks.js';

/** Completes [−Nl Dl] to a unimodular matrix, and inverts it. Kontos and Pearson (1979). */
export function identityByCompletion<T>(system: System<T>, context: Context): PolynomialFactors<T> {
  const { Dl, Nl } = leftCoprimeFraction(system, context);
  const P = Nl.neg().beside(Dl);
  const { Q, U } = complete(P, { method: 'feedback' }, context);
  const right = U.sliceColumns(P.rows).beside(U.sliceColumns(0, P.rows));
  const factors = { left: Q.above(P), right };
  return withRightFraction(factors, rightCoprimeFraction(system, context), context);
}
