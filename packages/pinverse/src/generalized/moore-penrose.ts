import {
  byArithmetic,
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
import { decellByFourier, decellByTraces, type WideProblem } from './decell.js';

export const PINV_METHODS = ['auto', 'leverrier', 'sparse', 'dft'] as const;
export type PinvMethod = (typeof PINV_METHODS)[number];

/** The Moore–Penrose inverse of a polynomial matrix. */
export interface MoorePenrose extends MatrixQuotient {
  readonly rank: number;
  /** The sum of m·m* over the minors of the size of the rank. */
  exceptional(): Terms;
}

/** The normal rank of A, and the way to its inverse where no short cut serves. */
interface Plan {
  readonly rank: number;
  invert(): MatrixQuotient | null;
}

/** It is `null` if A·A* or A*·A has a lower rank than A. An exact caller may know the `profile`. */
export function moorePenrose(
  A: TermMatrix,
  involution: Involution,
  method: PinvMethod,
  context: Context,
  profile?: RankProfile,
): MoorePenrose | null {
  if (method === 'leverrier' || method === 'sparse') {
    requireDivision(A.field, Math.min(A.rows, A.columns), method);
  }
  const plan = byArithmetic(A.field, { exact: exactPlan, floating: floatPlan });
  const { rank, invert } = plan(A, involution, method, context, profile);
  if (rank === 0) {
    const { zero, one } = A.ring;
    return { N: A.transpose().map(() => zero), denominator: one, rank, exceptional: () => one };
  }
  if (method === 'auto' && rank === A.rows && rank === A.columns) {
    const { N, denominator } = adjugateOf(A, context);
    const exceptional = (): Terms => timesAdjoint(denominator, involution, A);
    if (!denominator.isZero()) return { N, denominator, rank, exceptional };
  }

  const quotient = invert();
  return quotient && { ...quotient, rank, exceptional: () => quotient.denominator };
}

/** `auto` is the outer inverse along A*. */
function exactPlan(
  A: TermMatrix,
  involution: Involution,
  method: PinvMethod,
  context: Context,
  { rows, columns }: RankProfile = rankProfile(A, context),
): Plan {
  const rank = rows.length;
  const invert = (): MatrixQuotient | null => {
    const adjoint = involution.ofMatrix(A);
    const quotient =
      method === 'auto'
        ? outerInverse(A, adjoint, { rows: columns, columns: rows }, context)
        : byDecell({ A, adjoint, rank }, method, context);
    return quotient && !quotient.denominator.isZero() ? quotient : null;
  };
  return { rank, invert };
}

/** `auto` is Decell's formula, by whichever way suits the size. */
function floatPlan(
  A: TermMatrix,
  involution: Involution,
  method: PinvMethod,
  context: Context,
): Plan {
  const rank = numericalRank(A, context);
  const invert = (): MatrixQuotient | null => {
    const mayBeIsotropic = involution.kind === 'transpose' && isComplexField(A.field);
    if (mayBeIsotropic && !keepsRankWithTranspose(A, rank, context)) return null;
    const adjoint = involution.ofMatrix(A);
    const usesPoints =
      method === 'auto' &&
      prefersPoints(A, rank, KroneckerSubstitution.forMinors([A, adjoint], rank), context);
    const quotient = byDecell({ A, adjoint, rank }, usesPoints ? 'dft' : method, context);
    if (quotient.denominator.isZero()) throw outOfRange();
    return quotient;
  };
  return { rank, invert };
}

function byDecell(problem: WideProblem, method: PinvMethod, context: Context): MatrixQuotient {
  return method === 'dft'
    ? decellByFourier(problem, context)
    : decellByTraces(problem, PRODUCTS[method], context);
}

/** As a product of matrices, which is fast for dense polynomials too. */
function timesAdjoint(p: Terms, involution: Involution, like: TermMatrix): Terms {
  const M = like.build(1, 1, () => p);
  return M.mul(involution.ofMatrix(M), involution.alphabet.context).get(0, 0);
}
