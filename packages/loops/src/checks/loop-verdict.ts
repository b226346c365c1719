import {
  characteristicPolynomial,
  check,
  closeLoop,
  eigenvalues,
  exactSystem,
  frobeniusNorm,
  isStable,
  lazy,
  maximum,
  type Check,
  type Complex,
  type Context,
  type Model,
  type Polynomial,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';
import { takeDelayedLoop } from '../loop/delayed-parts.js';
import { inOneField, takeLoop, type LoopParts } from '../loop/parts.js';
import { FEW_STATES, modelInDoubles, MOST_EXACT_STATES } from '../models/in-doubles.js';
import { properModel } from '../models/proper-model.js';
import { withoutTolerance } from '../models/scaling.js';
import { excessOf } from '../stability/modes.js';
import { checkDelayedVerdict, landmarksOfParts } from './delayed-verdict.js';
import { checkMisfits, sampled } from './sampled-response.js';

/** A loop as its checks see it: closed directly, and with no certificate. */
export interface PlainLoop {
  /** The plant and the controller in doubles. */
  readonly models: Model<number>[];
  /** Those that join the last channels of each model. */
  readonly delays: readonly (readonly number[])[];
  /** There is none with delays. */
  polynomial?(): Polynomial<unknown>;
  /** The poles of the loop; with delays, points at which its response changes. */
  eigenvalues(): Complex[];
  checkVerdict(stable: boolean): Check[];
}

/** The loop of a plant and a controller, with or without delays. */
export function plainLoopOf<T, U>(
  plant: SystemLike<T>,
  controller: SystemLike<U> | undefined,
  options: TimeOptions,
  context: Context,
): PlainLoop {
  const parts = takeDelayedLoop(plant, controller, options, context);
  if (!parts) return plainLoop(takeLoop(plant, controller, options, context), context);
  return {
    models: [parts.plant.model, parts.controller.model],
    delays: [parts.plant.delays, parts.controller.delays],
    eigenvalues: () => landmarksOfParts(parts, context),
    checkVerdict: (stable) => checkDelayedVerdict(parts, stable, context),
  };
}

function plainLoop({ plant, controller, timebase }: LoopParts, context: Context): PlainLoop {
  const exacting = withoutTolerance(context);
  const { time } = timebase;
  const systems = [plant.system, controller.system];
  const models = systems.map((one) => modelInDoubles(one, exacting));
  const order = models[0].A.rows + models[1].A.rows;
  const polynomial = lazy(() => {
    const [G, K] = inOneField(systems.map((one) => properModel(exactSystem(one), exacting)));
    return characteristicPolynomial((closeLoop(G, K, exacting) as Model<unknown>).A, exacting);
  });
  const polesOf = ([G, K]: readonly Model<number>[]): Complex[] => {
    const closed = closeLoop(G, K, withoutTolerance(context, 0));
    return closed ? eigenvalues(closed.A, context) : [];
  };
  const spectrum = lazy(() => sampled(models, polesOf, context));

  const checkVerdict = (stable: boolean): Check => {
    const hidesMode = [plant, controller].some(
      (one) => one.withHiddenModes([], context).length > 0,
    );
    if (hidesMode) return check('a loop with an unstable hidden mode is not stable', !stable);
    const exactly = (): Check => {
      const name = 'the exact characteristic polynomial of the loop confirms the verdict';
      return check(name, isStable(polynomial(), time, exacting) === stable);
    };
    if (order <= FEW_STATES) return exactly();
    const reach = (poles: Complex[]): number => maximum(poles.map((pole) => excessOf(pole, time)));
    const unit = Math.abs(reach(spectrum().value));
    // A pole that is on the boundary by its structure does not move, and proves nothing either way.
    const isClear = unit > order * Number.EPSILON * frobeniusNorm(models[0].A);
    const isConfirmed = isClear && reach(spectrum().value) < 0 === stable;
    if (!isConfirmed && order <= MOST_EXACT_STATES) return exactly();
    return checkMisfits('the eigenvalues of the loop confirm the verdict', spectrum(), (poles) =>
      isClear ? [((stable ? 1 : -1) * reach(poles)) / unit] : [],
    );
  };
  return {
    models,
    delays: [[], []],
    polynomial,
    eigenvalues: () => spectrum().value,
    checkVerdict: (stable) => [checkVerdict(stable)],
  };
}
