import type { Context } from '../../base/runtime/context.js';

/** What a rank decision is about. */
export interface RankQuestion {
  /** The matrix in words, for `context.onRankDecision`. */
  readonly subject: string;
  /** The larger dimension of the data. It sets the default tolerance. */
  readonly size: number;
  /** The norm of the data that the matrix comes from; by default its largest singular value. */
  readonly norm?: number;
}

/** The backward error of an orthogonal reduction, relative to the Frobenius norm: size · ε. */
export function roundingLevel(size: number): number {
  return Math.max(size, 1) * Number.EPSILON;
}

/**
 * The context's relative tolerance, or by default 1000 · size · ε. The factor 1000 covers data that
 * were written with 13 digits of the 16, or that a few reductions have rounded before.
 */
export function rankTolerance(size: number, context: Context = {}): number {
  return context.tolerance ?? 1000 * roundingLevel(size);
}

/**
 * The one rule for ranks in `R` and `C`: a singular value counts as zero if it is at most
 * tolerance · norm. The values are in descending order. Each decision goes to
 * `context.onRankDecision`.
 */
export function decideRank(
  singularValues: readonly number[],
  { subject, size, norm = singularValues[0] ?? 0 }: RankQuestion,
  context: Context = {},
): number {
  const threshold = rankTolerance(size, context) * norm;
  const rank = singularValues.filter((value) => value > threshold).length;
  if (singularValues.length > 0) {
    context.onRankDecision?.({ subject, singularValues, threshold, rank, norm });
  }
  return rank;
}

/** How an identity passes errors on. */
export interface Sensitivity {
  /** The larger dimension of the data, or the number of terms in its longest sum. */
  readonly size: number;
  /** The relative change of the identity for a unit relative change of the data; 1 by default. */
  readonly condition?: number;
}

/** A relative error of one half leaves no digit, so no condition excuses more. */
const NO_DIGIT = 1 / 2;

/**
 * The one bound for the relative residual of a check. An answer is exact for data that each of at
 * most `size` rank decisions has moved by the tolerance. They move orthogonal parts, so their sum
 * is at most √size times that. Rounding stays below the default tolerance.
 */
export function residualBound({ size, condition = 1 }: Sensitivity, context: Context = {}): number {
  const tolerance = Math.max(rankTolerance(size, context), rankTolerance(size));
  return Math.min(condition * Math.sqrt(Math.max(size, 1)) * tolerance, NO_DIGIT);
}

/**
 * The context for a decision on numbers that were computed from others, such as a remainder at a
 * computed root. They hold the residual that `size` reductions may leave, unless the tolerance is larger.
 */
export function withComputedNoise(size: number, context: Context): Context {
  const residual = residualBound({ size, condition: Math.max(size, 1) });
  return { ...context, tolerance: Math.max(rankTolerance(size, context), residual) };
}
