import {
  requireKnownOptions,
  type Context,
  type Field,
  type Matrix,
  type Polynomial,
  type Root,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { MOST_EXACT_STATES } from '../models/in-doubles.js';
import { gainAtRest, inField } from '../models/steady-state.js';
import { asPeak, supremum, type Peak } from '../peaks/peak.js';
import { selectChannels } from '../peaks/sweep.js';
import { hasModeBeyond } from '../stability/boundary.js';
import { MOST_PROVED_STATES, withoutExact } from '../stability/modes.js';
import { modesOf, provableModel } from '../stability/provable-model.js';
import { closedLoop, illPosed, type ClosedLoop, type LoopChannels } from './closed-loop.js';
import { loopWithDelays } from './delayed-loop.js';
import { takeDelayedLoop } from './delayed-parts.js';
import type { Margin } from './margin.js';
import { marginsOf } from './margins.js';
import { takeLoop, type ControllerLike } from './parts.js';
import { assess } from './summary.js';
import { loopWarnings, type LoopSummary } from './warnings.js';

/** The peaks of S = (I + GK)⁻¹, T = GKS, Si = (I + KG)⁻¹, Ti = KG·Si, KS and SG. */
export type LoopPeaks = Record<keyof LoopChannels, Peak>;

/** The result of `loop`. What only a stable loop has is `null` for an unstable one. */
export interface LoopResult<T> extends LoopSummary {
  /** Monic, of the order of plant and controller together. Only in an exact field, and up to 200 states. */
  readonly characteristicPolynomial?: Polynomial<T>;
  /** A loop with delays has neither these nor the polynomial. */
  readonly poles?: Root[];
  readonly peaks: LoopPeaks | null;
  /** One for each input of the plant. */
  readonly margins: Margin[] | null;
  /** S at s = 0, or at z = 1. */
  readonly steadyStateError: Matrix<T> | null;
  readonly warnings: Warning[];
}

/**
 * Judges the loop u = K·(r − y): its internal stability, which is proved for the numbers as given,
 * its peaks and its margins. Without a controller K = I, so the system is the open loop. Refuses with
 * `singular` if the loop is not well posed. Delays are true ones: such a loop is `assumption` if it has
 * a delayed feedthrough of gain 1 or more, and `no-convergence` if its stability cannot be decided.
 */
export function loop<T, U = T>(
  plant: SystemLike<T>,
  controller?: ControllerLike<U>,
  options: TimeOptions = {},
  context: Context = {},
): LoopResult<T> {
  requireKnownOptions('loop', options, ['time', 'sampleTime']);
  const delayed = takeDelayedLoop(plant, controller, options, context);
  if (delayed) return loopWithDelays(delayed, delayed.plant.field as Field<T>, context);
  const parts = takeLoop(plant, controller, options, context);
  const field = parts.plant.field as Field<T>;
  const G = provableModel(parts.plant.system, context, 'The plant');
  const K = provableModel(parts.controller.system, context, 'The controller');
  const closed = closedLoop(G, K, context);
  if (!closed) throw illPosed();

  const hidden = parts.controller.withHiddenModes(
    parts.plant.withHiddenModes([], context),
    context,
  );
  const { stable, loopPeak, warnings, sweep } = assess(closed, hidden, context);
  const isRounded = !parts.controller.field.exact;
  const controllerStable = !hasModeBeyond(modesOf(K, context), isRounded, context);
  const { modes, channels, model } = closed;
  const polynomial = field.exact ? (modes.polynomial() as Polynomial<T> | undefined) : undefined;
  const peaks = (): LoopPeaks => {
    const entries = Object.entries(channels).map(([name, chosen]) => [
      name,
      asPeak(supremum(sweep(), chosen, context), model),
    ]);
    return Object.fromEntries(entries) as LoopPeaks;
  };
  return {
    stable,
    ...(polynomial && { characteristicPolynomial: polynomial }),
    poles: field.exact ? modes.poles() : withoutExact(modes.poles()),
    controllerStable,
    peaks: stable ? peaks() : null,
    loopPeak,
    margins: stable ? marginsOf(sweep(), channels.Ti, context) : null,
    steadyStateError: stable ? steadyStateError(closed, field, context) : null,
    warnings: [...loopWarnings({ stable, controllerStable, loopPeak }), ...warnings],
  };
}

/** Exact where that is cheap, so that integral action shows as 0. */
function steadyStateError<T>(
  { model, exact, modes, channels }: ClosedLoop,
  field: Field<T>,
  context: Context,
): Matrix<T> | null {
  const isCheap = modes.order <= (field.exact ? MOST_PROVED_STATES : MOST_EXACT_STATES);
  const S = selectChannels<unknown>(exact && isCheap ? exact() : model, channels.S);
  const error = gainAtRest(S, context);
  return error && inField(error, field);
}
