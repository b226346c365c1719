// Of the controllers that place the targets, one with a low sensitivity peak.
import { loopEstimator, unlessRefused } from '@polymat/loops';
import {
  inTimebase,
  lazy,
  nonlinearLeastSquares,
  poll,
  type LeastSquaresFit,
  type LeastSquaresOptions,
} from '@polymat/poly-core';
import { observerForm } from '../problem/closed-loop.js';
import type { Design, Problem } from '../problem/problem.js';
import { PLACED } from '../problem/targets.js';
import { placementObjective } from './search/placement.js';
import { GOOD_PEAK, Sensitivity } from './search/sensitivity.js';
import type { Space } from './search/space.js';

/** How many of the placing controllers, the best ones, have their spare coefficients tuned. */
const TUNED = 4;
/** A design gives way only to one whose peak is below this share of its own. */
const WORTH_A_CHANGE = 0.99;

/** Coefficients that place the targets in doubles. */
export interface Placement {
  readonly space: Space;
  readonly fit: LeastSquaresFit;
}

/** A placement that holds in exact arithmetic too. */
export interface Placed extends Placement {
  readonly design: Design;
}

/** What the search for a placement lends to this one. */
export interface Freedom {
  /** The shares of the total order that are worth further starts, that of the first design first. */
  readonly spaces: readonly Space[];
  readonly count: number;
  readonly descent: LeastSquaresOptions;
  start(space: Space): number[];
  /** The rounded design, if it places the targets in exact arithmetic. */
  settle(placement: Placement): Design | undefined;
}

/** The first design, unless further starts or the spare coefficients give a lower `loopPeak`. */
export function withLowPeak(first: Placed, freedom: Freedom): Design {
  const { problem } = first.space;
  const { context } = problem;
  const workbenches = freedom.spaces.map((space) =>
    lazy(() => ({ space, placement: placementObjective(space), S: new Sensitivity(space) })),
  );
  type Workbench = ReturnType<(typeof workbenches)[number]>;
  const found: (Workbench & { fit: LeastSquaresFit; peak: number })[] = [];
  const descend = (bench: Workbench, start: readonly number[]): void => {
    const fit = nonlinearLeastSquares(bench.placement, start, freedom.descent, context);
    const peak = fit.norm <= PLACED ? bench.S.peak(fit.x) : Infinity;
    // Two descents with one peak have most likely found one controller.
    const isNew = found.every((other) => Math.abs(other.peak - peak) > PLACED * peak);
    if (peak < Infinity && isNew) found.push({ ...bench, fit, peak });
    found.sort((a, b) => a.peak - b.peak);
  };
  const isGood = (): boolean => found[0]?.peak * WORTH_A_CHANGE <= GOOD_PEAK;

  descend(workbenches[0](), first.fit.x);
  for (let k = 0; k < freedom.count && !isGood(); k++) {
    poll(context, 'starts for a low peak', k, freedom.count);
    const bench = workbenches[k % workbenches.length]();
    descend(bench, freedom.start(bench.space));
  }
  const roomy = found.filter(({ space }) => space.spare > 0);
  for (const one of roomy.slice(0, Math.min(TUNED, freedom.count))) {
    if (!isGood()) descend(one, one.S.lower(one.fit.x, one.placement));
  }

  const peakOf = peakEstimator(problem);
  const bound = lazy(() => WORTH_A_CHANGE * peakOf(first.design));
  for (const candidate of found.slice(0, TUNED)) {
    if (candidate.peak >= bound()) break;
    const design = freedom.settle(candidate);
    if (design && peakOf(design) < bound()) return design;
  }
  return first.design;
}

/** The `loopPeak` of a design, in doubles. It is infinite if rounding makes the loop unstable. */
export function peakEstimator({ floats, goal, context }: Problem): (design: Design) => number {
  const estimate = lazy(() => loopEstimator(inTimebase(floats, { time: goal.time }), context));
  return (design) => {
    const controller = observerForm(design, design.U.rowDegrees(), context);
    const found =
      controller &&
      unlessRefused(['bad-input', 'singular', 'no-convergence'], () => estimate()(controller));
    return found?.loopPeak ?? Infinity;
  };
}
