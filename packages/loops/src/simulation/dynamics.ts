import {
  hasTrueDelays,
  isStateSpace,
  lazy,
  takeSystem,
  type Context,
  type SystemLike,
} from '@polymat/poly-core';
import { hasFeedthroughBelow, type DelayModel } from '../delays/delay-model.js';
import { DelayResponse } from '../delays/delay-response.js';
import { quickStability } from '../delays/stability.js';
import { MOST_EXACT_STATES } from '../models/in-doubles.js';
import { delayedParts, requireCausal } from '../sampling/delayed-parts.js';
import { delayLoopResponder } from '../trajectories/delay-loop.js';
import type { Responder } from '../trajectories/rational.js';
import { estimatedOutlook, outlookOf, type Outlook } from './outlook.js';
import { responderOf, sumOfParts } from './responders.js';
import { visiblePart } from './visible-part.js';

/** A system, ready to be simulated. */
export interface Dynamics {
  readonly respond: Responder;
  outlook(): Outlook;
}

export function dynamicsOf<T>(system: SystemLike<T>, context: Context): Dynamics {
  if (!hasTrueDelays(system)) {
    const visible = visiblePart(takeSystem(system).system, context);
    return {
      respond: responderOf(visible, context),
      outlook: lazy(() => outlookOf(visible, context)),
    };
  }
  const { inner, innerDelays, outputs } = system;
  // Parting the delays takes the exact transfer matrix.
  const isLarge = isStateSpace(inner) && inner.A.rows > MOST_EXACT_STATES;
  const parts = isLarge ? undefined : delayedParts(system, context);
  const outlook = lazy(() => estimatedOutlook(system, context));
  if (parts) return { respond: sumOfParts(parts, outputs, context), outlook };
  requireCausal(innerDelays);
  const { model } = visiblePart(takeSystem(inner).system, context);
  const loop = { model, delays: innerDelays };
  return {
    respond: delayLoopResponder(model, innerDelays, context),
    outlook: lazy(() =>
      mayBeStable(loop, context) ? outlook() : { ...outlook(), gain: undefined },
    ),
  };
}

/** By the argument principle, which also sees the fast unstable poles that Padé fractions lose. */
function mayBeStable(loop: DelayModel, context: Context): boolean {
  if (!hasFeedthroughBelow(loop, 1)) return true;
  return quickStability(new DelayResponse(loop, context)).stable !== false;
}
