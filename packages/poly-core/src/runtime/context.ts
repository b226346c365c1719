import { PolymatError } from './error.js';
import type { Limits } from './limits.js';

export interface Progress {
  /** What is being worked through, such as "primes" or "pivots". */
  readonly stage: string;
  readonly done: number;
  readonly total?: number;
}

/** The evidence for one rank decision in `R` or `C`. */
export interface RankDecision {
  /** The matrix whose rank was decided. */
  readonly subject: string;
  readonly singularValues: readonly number[];
  /** A singular value counts as zero if it is at most this. */
  readonly threshold: number;
  readonly rank: number;
}

/** What holds for a whole computation. Every heavy function takes it last, and hands it on. */
export interface Context {
  /** The relative threshold of rank decisions in `R` and `C`. */
  readonly tolerance?: number;
  /** The seed of randomized steps; 1 by default. */
  readonly seed?: number;
  /** The time, on the clock of `Date.now()`, after which the work is refused with `limit`. */
  readonly deadline?: number;
  /** Cancels the work once `aborted` is true. An `AbortSignal` fits. */
  readonly signal?: { readonly aborted: boolean };
  readonly limits?: Partial<Limits>;
  /** The name of the indeterminate in messages; `s` by default. */
  readonly variable?: string;
  readonly onProgress?: (progress: Progress) => void;
  readonly onRankDecision?: (decision: RankDecision) => void;
}

/**
 * Reports progress, and stops the work if it is late or cancelled. No timer fires inside a
 * synchronous loop, so long loops call this between primes, points and pivots.
 */
export function poll(context: Context, stage: string, done: number, total?: number): void {
  context.onProgress?.({ stage, done, total });
  if (context.signal?.aborted) throw new PolymatError('limit', 'The work was cancelled.');
  if (context.deadline !== undefined && Date.now() > context.deadline) {
    throw new PolymatError('limit', 'The work is past its time limit. Raise it with --timeout.');
  }
}
