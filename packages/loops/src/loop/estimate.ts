import {
  eigenvalues,
  hasTrueDelays,
  inTimebase,
  maximum,
  requireCapability,
  unstablePoints,
  type Complex,
  type Context,
  type Model,
  type SystemLike,
} from '@polymat/poly-core';
import { modelInDoubles } from '../models/in-doubles.js';
import { roundModel, scaleStates, withoutTolerance } from '../models/scaling.js';
import { localPeak } from '../peaks/peak.js';
import { sweepOf } from '../peaks/sweep.js';
import { allMaps, diagonalChannels, loopChannels } from './closed-loop.js';
import { delayedPeakEstimator } from './delayed-estimate.js';

/** A quick look at a loop, in doubles alone. Nothing in it is proved. */
export interface LoopEstimate {
  readonly stable: boolean;
  /** A lower bound that is mostly sharp; `Infinity` for a loop that is unstable or not well posed. */
  readonly loopPeak: number;
  /** Each as often as it counts; none with delays. */
  readonly poles: Complex[];
}

/**
 * For a search that tries many controllers on one plant. Each try costs the eigenvalues and
 * a Hessenberg form of its loop, and no level set or exact work. `judgeDesign` then judges the winner.
 * With true delays, a try costs two Schur forms and some dozens of bounded steps along the axis.
 */
export function loopEstimator<T>(
  plant: SystemLike<T>,
  context: Context = {},
): <U>(controller: Model<U>) => LoopEstimate {
  const inDoubles = <U>(controller: Model<U>): Model<number> => {
    requireCapability(controller.A.field, 'real', 'Judging a controller');
    return roundModel(
      controller.A.field.exact ? scaleStates(controller, context).model : controller,
    );
  };
  if (hasTrueDelays(plant)) {
    const peakOf = delayedPeakEstimator(plant, context);
    return (controller) => {
      const loopPeak = peakOf(inDoubles(controller));
      return { stable: loopPeak < Infinity, loopPeak, poles: [] };
    };
  }
  const G = modelInDoubles(plant, context);
  const { time = 'continuous' } = G.A.timebase ?? {};
  const diagonal = diagonalChannels(loopChannels(G.D.rows, G.D.columns));
  const exacting = withoutTolerance(context);
  return (controller) => {
    const K = inDoubles(inTimebase(controller, G.A.timebase));
    const closed = allMaps(G, K, exacting);
    const poles = closed ? eigenvalues(closed.A, context) : [];
    if (!closed || unstablePoints(poles, time, exacting).length > 0)
      return { stable: false, loopPeak: Infinity, poles };
    const sweep = sweepOf(scaleStates(closed, context).model, context, poles);
    const peaks = diagonal.map((channels) => localPeak(sweep, channels).value);
    return { stable: true, loopPeak: maximum(peaks, 0), poles };
  };
}
