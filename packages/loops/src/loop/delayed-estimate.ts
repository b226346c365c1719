import { inTimebase, type Context, type Model, type SystemLike } from '@polymat/poly-core';
import { channelsOf, hasFeedthroughBelow, withChannels } from '../delays/delay-model.js';
import { BELOW_ONE, DelayResponse } from '../delays/delay-response.js';
import { largestSampledPeak, likelyPeaks } from '../delays/peaks.js';
import { quickStability } from '../delays/stability.js';
import { unlessRefused } from '../models/refusal.js';
import { loopChannels } from './closed-loop.js';
import { delayedLoop, delayedPart } from './delayed-parts.js';

/**
 * The `loopPeak` of each controller on one plant with delays, from samples at the steps that show the
 * loop to be stable; `Infinity` unless they do.
 */
export function delayedPeakEstimator(
  plant: SystemLike<unknown>,
  context: Context,
): (controller: Model<number>) => number {
  const G = delayedPart(plant, 'The plant', context);
  const { outputs, inputs } = channelsOf(G).free;
  const { S, Si } = loopChannels(outputs.length, inputs.length);
  const sensitivities = {
    outputs: [...S.outputs, ...Si.outputs],
    inputs: [...S.inputs, ...Si.inputs],
  };
  const diagonal = sensitivities.outputs.map((_, k) => ({ outputs: [k], inputs: [k] }));
  return (controller) => {
    const model = inTimebase(controller, G.model.A.timebase);
    const closed = unlessRefused('singular', () => delayedLoop(G, { model, delays: [] }, context));
    if (!closed || G.hidden.length > 0 || !hasFeedthroughBelow(closed, BELOW_ONE)) return Infinity;
    const response = new DelayResponse(withChannels(closed, sensitivities), context);
    const { stable, bands } = quickStability(response);
    if (!stable) return Infinity;
    return largestSampledPeak(response, diagonal, likelyPeaks(response, bands));
  };
}
