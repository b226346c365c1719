import type { Decisions } from '../../algebra/fields/methods.js';
import { isInterrupted, type Context, type RankDecision } from '../../base/runtime/context.js';
import { PolymatError, type ErrorCode, type Warning } from '../../base/runtime/error.js';

/** What came of one method: its result or its refusal, and the evidence for it. */
export interface Attempt<Result> {
  readonly result?: Result;
  readonly refusal?: PolymatError;
  readonly ranks: readonly RankDecision[];
  readonly doubts: readonly Warning[];
}

/** How a floating-point attempt differs from an exact one. */
export interface Difference {
  /** As in "the order is 2, but 3 for the numbers as typed". */
  readonly statement: string;
  /** Whether moving the data could explain it. */
  readonly isLoss: boolean;
}

/** Refusals that state a fact about the data. The others say that a method has failed. */
const VERDICTS: readonly ErrorCode[] = [
  'singular',
  'not-coprime',
  'no-solution',
  'not-proper',
  'assumption',
];
/** Those that a loss of rank brings about, and never ends. */
const LOSSES: readonly ErrorCode[] = ['singular', 'not-coprime'];

/** Runs a method, and holds back what it reports until it is known to stand. */
export function attempt<Result>(
  method: (context: Context) => Result,
  context: Context,
): Attempt<Result> {
  const ranks: RankDecision[] = [];
  const doubts: Warning[] = [];
  const recording: Context = {
    ...context,
    referee: false,
    onRankDecision(decision) {
      ranks.push(decision);
      context.onRankDecision?.(decision);
    },
    onWarning: (warning) => doubts.push(warning),
  };
  try {
    return { result: method(recording), ranks, doubts };
  } catch (error) {
    if (!(error instanceof PolymatError) || isInterrupted(context)) throw error;
    return { refusal: error, ranks, doubts };
  }
}

export function hasFailed({ refusal }: Attempt<unknown>): boolean {
  return refusal !== undefined && !VERDICTS.includes(refusal.code);
}

/** The first decision in which two attempts that have not failed differ. */
export function differenceOf<Result>(
  floating: Attempt<Result>,
  exact: Attempt<Result>,
  decisionsOf: (result: Result) => Decisions,
): Difference | undefined {
  if (floating.refusal || exact.refusal) {
    if (floating.refusal?.code === exact.refusal?.code) return undefined;
    const [found, typed] = [floating, exact].map(({ refusal }) =>
      refusal ? `refused as ${refusal.code}` : 'answered',
    );
    return {
      statement: `the problem is ${found}, but ${typed} for the numbers as typed`,
      isLoss: !exact.refusal || !LOSSES.includes(exact.refusal.code),
    };
  }
  const typed = decisionsOf(exact.result as Result);
  for (const [name, found] of Object.entries(decisionsOf(floating.result as Result))) {
    if (found === undefined || typed[name] === undefined || found === typed[name]) continue;
    return {
      statement: `${name} is ${found}, but ${typed[name]} for the numbers as typed`,
      isLoss: Number(found) < Number(typed[name]),
    };
  }
  return undefined;
}

/**
 * The largest share of the norm that a decision has dropped. It names that decision, and the first
 * one that dropped more than an exact zero, from which the others may follow.
 */
export function largestDrop({
  ranks,
}: Attempt<unknown>): { subject: string; share: number } | undefined {
  const drops = ranks
    .filter(({ singularValues, rank }) => rank < singularValues.length)
    .map(({ subject, singularValues, rank, norm }) => ({
      subject,
      share: singularValues[rank] / (norm || 1),
    }));
  const moves = drops.filter(({ share }) => share > 0);
  if (moves.length === 0) return drops[0];
  const largest = moves.reduce((most, move) => (move.share > most.share ? move : most));
  const subjects = new Set([moves[0].subject, largest.subject]);
  return { subject: [...subjects].join(', and '), share: largest.share };
}
