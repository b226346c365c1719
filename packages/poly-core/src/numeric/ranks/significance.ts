import type { Context } from '../../base/runtime/context.js';
import { decideRank, type RankQuestion } from './rank-rule.js';

/**
 * Which of some numbers count as nonzero, by one rank decision on their diagonal matrix. Each is
 * given as its share of the terms that were added up for it, or of its own sensitivity.
 */
export function decideNonzero(
  shares: readonly number[],
  question: Omit<RankQuestion, 'norm'>,
  context: Context = {},
): boolean[] {
  const descending = shares.filter((share) => share > 0).sort((a, b) => b - a);
  const rank = decideRank(descending, { ...question, norm: 1 }, context);
  return shares.map((share) => share > (descending[rank] ?? 0));
}
