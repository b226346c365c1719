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
} from '@polymat/poly-core';
import { inOneField, type LoopParts } from '../loop/parts.js';
import { modelInDoubles, MOST_EXACT_STATES } from '../models/in-doubles.js';
import { properModel } from '../models/proper-model.js';
import { withoutTolerance } from '../models/scaling.js';
import { excessOf } from '../stability/modes.js';
import { checkMisfits, sampled } from './sampled-response.js';

/** A loop as its checks see it: closed directly, and with no certificate. */
export interface PlainLoop {
  /** The plant and the controller in doubles. */
  readonly models: Model<number>[];
  readonly order: number;
  polynomial(): Polynomial<unknown>;
  eigenvalues(): Complex[];
  checkVerdict(stable: boolean): Check;
}

export function plainLoop({ plant, controller, timebase }: LoopParts, context: Context): PlainLoop {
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
    if (order <= MOST_EXACT_STATES) {
      const name = 'the exact characteristic polynomial of the loop confirms the verdict';
      return check(name, isStable(polynomial(), time, exacting) === stable);
    }
    const reach = (poles: Complex[]): number => maximum(poles.map((pole) => excessOf(pole, time)));
    const unit = Math.abs(reach(spectrum().value));
    // A pole that is on the boundary by its structure does not move, and proves nothing either way.
    const isClear = unit > order * Number.EPSILON * frobeniusNorm(models[0].A);
    return checkMisfits('the eigenvalues of the loop confirm the verdict', spectrum(), (poles) =>
      isClear ? [((stable ? 1 : -1) * reach(poles)) / unit] : [],
    );
  };
  return { models, order, polynomial, eigenvalues: () => spectrum().value, checkVerdict };
}
