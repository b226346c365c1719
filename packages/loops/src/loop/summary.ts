import { lazy, type Context, type Warning } from '@polymat/poly-core';
import { largestPeak } from '../peaks/peak.js';
import { sweepOf, type Sweep } from '../peaks/sweep.js';
import { unresolvedWarnings } from '../stability/resolution.js';
import { diagonalChannels, type ClosedLoop } from './closed-loop.js';

/** The verdict on a closed loop, and its `loopPeak`. */
export interface Assessment {
  readonly stable: boolean;
  readonly loopPeak: number | null;
  readonly warnings: Warning[];
  sweep(): Sweep;
}

/** `hidden` are the warnings about unstable modes that an interconnection has hidden in the parts. */
export function assess(
  closed: ClosedLoop,
  hidden: readonly Warning[],
  context: Context,
): Assessment {
  const { model, modes, channels } = closed;
  const verdict = modes.verdict();
  const sweep = lazy(() => sweepOf(model, context, modes));
  const warnings = [...hidden, ...verdict.warnings];
  if (!verdict.stable || hidden.length > 0)
    return { stable: false, loopPeak: null, warnings, sweep };
  // A stable loop has a finite peak, also where rounding has put a pole on the boundary.
  const peak = largestPeak(sweep(), diagonalChannels(channels), context);
  return {
    stable: true,
    loopPeak: peak < Infinity ? peak : 1 / Number.EPSILON,
    warnings: [...warnings, ...unresolvedWarnings(closed, modes, 'loop', context)],
    sweep,
  };
}
