import {
  isComplexField,
  KroneckerSubstitution,
  outerInverse,
  rankProfile,
  type Context,
  type RankProfile,
} from '@polymat/poly-core';
import { keepsRankWithTranspose, numericalRank } from '../floating/decisions.js';
import { prefersPoints } from '../floating/outer-inverse.js';
import { outOfRange } from '../floating/rounding.js';
import { adjugateOf } from '../inverse/adjugate.js';
import type { Involution } from '../letters/adjoint.js';
import type { MatrixQuotient, TermMatrix, Terms } from '../letters/alphabet.js';
import { PRODUCTS, requireDivision } from '../recursion/trace-recursion.js';
import { decellByFourier, decellByTraces } from './decell.js';

export const PINV_METHODS = ['auto', 'leverrier', 'sparse', 'dft'] as const;
export type PinvMethod = (typeof PINV_METHODS)[number];

/** The Moore–Penrose inverse of a polynomial matrix. */
export interface MoorePenrose extends MatrixQuotient {
  readonly rank: number;
  /** The sum of m·m* over the minors of the size of the rank. */
  exceptional(): Terms;
}

/** It is `null` if A·A* or A*·A has a lower rank than A. */
export function moorePenrose(
  A: TermMatrix,
  involution: Involution,
  method: PinvMethod,
  context: Context,
  profile: RankProfile | undefined = A.field.exact ? rankProfile(A, context) : undefined,
): MoorePenrose | null {
  if (method === 'leverrier' || method === 'sparse') {
    requireDivision(A.field, Math.min(A.rows, A.columns), method);
  }
  const rank = profile?.rows.length ?? numericalRank(A, context);
  if (rank === 0) {
    const { zero, one } = A.ring;
    return { N: A.transpose().map(() => zero), denominator: one, rank, exceptional: () => one };
  }
  if (method === 'auto' && rank === A.rows && rank === A.columns) {
    const { N, denominator } = adjugateOf(A, context);
    const exceptional = (): Terms => timesAdjoint(denominator, involution, A);
    if (!denominator.isZero()) return { N, denominator, rank, exceptional };
  }

  const mayBeIsotropic = !profile && involution.kind === 'transpose' && isComplexField(A.field);
  if (mayBeIsotropic && !keepsRankWithTranspose(A, rank, context)) return null;
  const adjoint = involution.ofMatrix(A);
  const quotient =
    profile && method === 'auto'
      ? outerInverse(A, adjoint, { rows: profile.columns, columns: profile.rows }, context)
      : byMethod(A, adjoint, rank, method, context);
  if (quotient && !quotient.denominator.isZero()) {
    return { ...quotient, rank, exceptional: () => quotient.denominator };
  }
  if (!profile) throw outOfRange();
  return null;
}

/** Here `auto` is that of `R` and `C`. */
function byMethod(
  A: TermMatrix,
  adjoint: TermMatrix,
  rank: number,
  method: PinvMethod,
  context: Context,
): MatrixQuotient {
  const problem = { A, adjoint, rank };
  if (method === 'dft') return decellByFourier(problem, context);
  const substitution = KroneckerSubstitution.forMinors([A, adjoint], rank);
  return method === 'auto' && prefersPoints(A, rank, substitution, context)
    ? decellByFourier(problem, context)
    : decellByTraces(problem, PRODUCTS[method], context);
}

/** As a product of matrices, which is fast for dense polynomials too. */
function timesAdjoint(p: Terms, involution: Involution, like: TermMatrix): Terms {
  const M = like.build(1, 1, () => p);
  return M.mul(involution.ofMatrix(M), involution.alphabet.context).get(0, 0);
}
