import {
  closeLoop,
  hasTrueDelays,
  withTrueDelays,
  inTimebase,
  lostToRounding,
  poll,
  PolymatError,
  range,
  requireKnownOptions,
  type Context,
  type Model,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { bareDoubles } from '../loop/deployed.js';
import { loopEstimator } from '../loop/estimate.js';
import { loop, type LoopResult } from '../loop/loop.js';
import { takeLoop, type ControllerLike } from '../loop/parts.js';
import { short, type LoopSummary } from '../loop/warnings.js';
import { modelInDoubles } from '../models/in-doubles.js';
import { scaleStates } from '../models/scaling.js';
import { sumOfModels } from '../modes/split.js';
import { allChannels, localPeak } from '../peaks/peak.js';
import { sweepOf } from '../peaks/sweep.js';
import { PADE_ORDER } from '../simulation/outlook.js';
import { splitIntegrators } from './integrators.js';
import { loopBalancings } from './loop-weights.js';
import { lowerOrder, requireOrder } from './orders.js';
import { project } from './projection.js';

/** The options of `reduceController`. */
export interface ReduceControllerOptions extends TimeOptions {
  /** By default the least one found that raises neither of the `LoopFigures` by more than a tenth. */
  readonly order?: number;
}

/** What a reduction must not spoil: robustness, and the response to a disturbance at the input. */
export interface LoopFigures {
  readonly loopPeak: number;
  /** The peak of SG. */
  readonly disturbancePeak: number;
}

/** The result of `reduceController`. */
export interface ReducedController {
  readonly order: number;
  /** Well scaled, with its integrators first. */
  readonly controller: Model<number>;
  readonly loop: LoopSummary;
  /** The peak of SG. */
  readonly disturbancePeak: number;
  /** The same figures for the controller that was given. */
  readonly before: LoopFigures & { readonly order: number };
  readonly warnings: Warning[];
}

/** The factor by which a peak may rise. */
export const ALLOWED_RISE = 1.1;

/**
 * A smaller controller, by balancing its states within the loop. Each order is tried with several
 * weights, truncated and residualized, and the best is judged by `loop`. Modes on the stability
 * boundary are kept. Refuses with `no-convergence` if none of the given `order` is stabilizing.
 */
export function reduceController<T, U = T>(
  plant: SystemLike<T>,
  controller: ControllerLike<U>,
  options: ReduceControllerOptions = {},
  context: Context = {},
): ReducedController {
  requireKnownOptions('reduceController', options, ['time', 'sampleTime', 'order']);
  if (controller === undefined) throw new PolymatError('bad-input', 'A controller is needed.');
  const { order, ...times } = options;
  const rational = hasTrueDelays(plant) ? plant.pade(PADE_ORDER, context) : plant;
  const parts = takeLoop(rational, controller, times, context);
  const [G, K] = [parts.plant, parts.controller].map(({ system }) =>
    inTimebase(modelInDoubles(system, context), parts.timebase),
  );
  if (order !== undefined) requireOrder(order, K.A.rows, 'the controller');
  const before = figuresOf(loop(withTrueDelays(plant), controller, times, context));
  if (!before) {
    const message =
      'The controller does not stabilize the plant, so there is no loop to keep. See loop.';
    throw new PolymatError('bad-input', message);
  }

  const riseOf = (figures: LoopFigures | undefined): number =>
    figures
      ? Math.max(
          figures.loopPeak / before.loopPeak || 1,
          figures.disturbancePeak / before.disturbancePeak || 1,
        )
      : Infinity;
  const { integrators, candidatesOf } = reductionsOf(G, K, context);
  const estimate = figureEstimator(G, context);
  const limit = order === undefined ? ALLOWED_RISE : Number.MAX_VALUE;
  const orders = order === undefined ? range(integrators, K.A.rows + 1) : [order];
  for (const tried of orders.filter((one) => one >= integrators)) {
    poll(context, 'orders', tried, K.A.rows);
    const ranked = candidatesOf(tried)
      .map((model) => ({ model, rise: riseOf(estimate(model)) }))
      .filter(({ rise }) => rise <= limit || tried === K.A.rows)
      .sort((a, b) => a.rise - b.rise);
    for (const { model } of ranked) {
      const judged = loop(withTrueDelays(plant), model, times, context);
      const after = figuresOf(judged);
      if (!after || riseOf(after) > limit) continue;
      const { stable, controllerStable, loopPeak } = judged;
      return {
        order: model.A.rows,
        controller: model,
        loop: { stable, controllerStable, loopPeak },
        disturbancePeak: after.disturbancePeak,
        before: { order: K.A.rows, ...before },
        warnings: [...orderWarnings(model.A.rows, tried, riseOf(after)), ...judged.warnings],
      };
    }
  }
  throw noReduction(order, integrators);
}

/** The controllers of each order, as bare doubles. */
function reductionsOf(
  G: Model<number>,
  K: Model<number>,
  context: Context,
): { integrators: number; candidatesOf(order: number): Model<number>[] } {
  const { chosen, rest } = splitIntegrators(K, context);
  const integrators = chosen.A.rows;
  const count = rest.A.rows;
  const balancings = count > 0 ? loopBalancings(G, sumOfModels(chosen, rest), count, context) : [];
  const candidatesOf = (order: number): Model<number>[] => {
    if (order === K.A.rows) return [bareDoubles(K)];
    return balancings.flatMap((balancing) =>
      (['residualize', 'truncate'] as const).flatMap((method) => {
        const kept = Math.min(order - integrators, balancing.T.columns);
        const small = project(rest, balancing, kept, method, context);
        return small ? [bareDoubles(scaleStates(sumOfModels(chosen, small), context).model)] : [];
      }),
    );
  };
  return { integrators, candidatesOf };
}

function figuresOf({ loopPeak, peaks }: LoopResult<unknown>): LoopFigures | undefined {
  if (loopPeak === null || !peaks) return undefined;
  return { loopPeak, disturbancePeak: peaks.SG.value ?? Infinity };
}

/** Lower bounds that are mostly sharp; `undefined` for a loop that is not stable. */
function figureEstimator(
  G: Model<number>,
  context: Context,
): (K: Model<number>) => LoopFigures | undefined {
  const estimate = loopEstimator(G, context);
  return (K) => {
    const { stable, loopPeak, poles } = estimate(K);
    const SG = stable && closeLoop(G, K, context);
    if (!SG) return undefined;
    const { value } = localPeak(sweepOf(SG, context, poles), allChannels(SG));
    return { loopPeak, disturbancePeak: value };
  };
}

function orderWarnings(order: number, asked: number, rise: number): Warning[] {
  const warnings = order < asked ? [lowerOrder(order, asked)] : [];
  if (rise <= ALLOWED_RISE) return warnings;
  const message = `At this order loopPeak or the peak of SG rises by ${short(100 * (rise - 1))}%. Without order, neither rises by more than 10%.`;
  return [...warnings, { code: 'loop-degraded', message }];
}

function noReduction(order: number | undefined, integrators: number): PolymatError {
  if (order === undefined) return lostToRounding('A controller that keeps the loop stable');
  const cause =
    order < integrators
      ? `The controller has ${integrators} integrators or undamped modes, which are kept, so order cannot be ${order}.`
      : `No controller of order ${order} was found that keeps the loop stable.`;
  return new PolymatError('no-convergence', `${cause} Raise order, or leave it out.`);
}
