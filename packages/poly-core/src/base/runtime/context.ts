import { PolymatError, type Warning } from './error.js';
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
  /** The norm of the data, to which the threshold is relative. */
  readonly norm?: number;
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
  /** Receives each doubt about a result in `R` or `C`, also where the result has no `warnings`. */
  readonly onWarning?: (warning: Warning) => void;
  /** False keeps the work in `R` and `C` in doubles, where the exact engine checks no decision. */
  readonly referee?: boolean;
}

/** The context of the innermost running `withContext`. */
let enclosing: Context = {};
/** The operations that `pollArithmetic` has counted since it last polled. */
let operations = 0;
const OPERATIONS_BETWEEN_POLLS = 4096;

/**
 * Runs synchronous work, in which even the arithmetic that takes no context reports to this one
 * and obeys its deadline and signal: that of polynomials, and of fields with parameters.
 */
export function withContext<Result>(context: Context, work: () => Result): Result {
  const outer = enclosing;
  enclosing = isWatching(context) ? context : outer;
  try {
    return work();
  } finally {
    enclosing = outer;
  }
}

/**
 * Reports progress, and stops the work if it is late or cancelled. No timer fires inside a
 * synchronous loop, so long loops call this between primes, points and pivots.
 */
export function poll(context: Context, stage: string, done: number, total?: number): void {
  const { onProgress, signal, deadline } = isWatching(context) ? context : enclosing;
  onProgress?.({ stage, done, total });
  if (signal?.aborted) throw new PolymatError('limit', 'The work was cancelled.');
  if (deadline !== undefined && Date.now() > deadline) {
    throw new PolymatError('limit', 'The work is past its time limit. Raise it with --timeout.');
  }
}

/** Whether the work is late or cancelled, so that no other way to its result may be tried. */
export function isInterrupted(context: Context): boolean {
  const { signal, deadline = Infinity } = isWatching(context) ? context : enclosing;
  return signal?.aborted === true || Date.now() > deadline;
}

/** Counts operations on coefficients, and polls the enclosing context after every few thousand. */
export function pollArithmetic(count: number): void {
  operations += count;
  if (operations < OPERATIONS_BETWEEN_POLLS) return;
  const done = operations;
  operations = 0;
  poll(enclosing, 'coefficients', done);
}

function isWatching({ onProgress, signal, deadline }: Context): boolean {
  return onProgress !== undefined || signal !== undefined || deadline !== undefined;
}
