import type { Context } from '@polymat/poly-core';
import {
  describeModes,
  noSolution,
  timeOf,
  unreachedModes,
  type Pair,
} from '../problem/hidden-modes.js';

/**
 * Refuses with `no-solution` if the cost does not see a mode on the boundary: ever smaller gains then
 * stabilize it, and none is best. `weight` is the pair (Aᵀ, Q).
 */
export function requireWeighted<T>(weight: Pair<T>, name: string, context: Context): void {
  requireReached(weight, `${name} puts no cost on`, 'Give that mode a weight', context);
}

/** The dual, for the pair (A, W): an estimator does not correct a mode that no noise moves. */
export function requireExcited<T>(noise: Pair<T>, name: string, context: Context): void {
  requireReached(
    noise,
    `the noise ${name} does not excite`,
    'Add some noise to that mode',
    context,
  );
}

function requireReached<T>(pair: Pair<T>, cause: string, advice: string, context: Context): void {
  const modes = unreachedModes(pair, context);
  if (modes.marginal.length === 0) return;
  const boundary = timeOf(pair) === 'discrete' ? 'unit circle' : 'imaginary axis';
  throw noSolution(
    `No stabilizing gain is optimal: ${cause} ${describeModes(modes.marginal)}, on the ${boundary}. ${advice}.`,
    modes,
  );
}
