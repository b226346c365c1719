import {
  exactSystem,
  exactValues,
  isStateSpace,
  lazy,
  type Context,
  type Matrix,
  type Model,
  type System,
} from '@polymat/poly-core';
import {
  requireFinite,
  survivingRounding,
  typedModel,
  type RoundedModel,
} from '../models/in-doubles.js';
import { properModel } from '../models/proper-model.js';
import { withoutTolerance } from '../models/scaling.js';
import { roundedBall } from './ball.js';
import { Modes, MOST_PROVED_STATES } from './modes.js';

/** A model in doubles. If there is an `exact` one, it is the rounding of one that is similar to that. */
export interface ProvableModel extends RoundedModel {
  /** The model of the numbers as typed. */
  readonly exact?: () => Model<unknown>;
  /** Its D, which costs far less. */
  readonly feedthrough: Matrix<unknown>;
}

/**
 * The model that a system stands for, in a form about which something can be proved. Only a system
 * in `R` that is not a plain model needs exact work for that.
 */
export function provableModel<T>(
  system: System<T>,
  context: Context,
  what?: string,
): ProvableModel {
  if (isStateSpace(system)) {
    const { A, B, C, D, E } = system;
    requireFinite({ A, B, C, D, E });
    const isPlain = !E || E.isIdentity();
    if (isPlain || A.rows > MOST_PROVED_STATES) {
      // A descriptor model this large is split in doubles alone, and nothing is proved of it.
      const model = properModel(system, { ...context, referee: false }, what);
      const exact = lazy(() => exactValues(model));
      const rounded = survivingRounding(model, () => typedModel(model), context);
      return { ...rounded, feedthrough: exactValues(model.D), ...(isPlain && { exact }) };
    }
  }
  return ofExactModel(properModel(exactSystem(system), withoutTolerance(context), what), context);
}

export function ofExactModel(model: Model<unknown>, context: Context): ProvableModel {
  const exact = (): Model<unknown> => model;
  return { ...survivingRounding(model, exact, context), exact, feedthrough: model.D };
}

export function modesOf({ model: { A }, exact }: ProvableModel, context: Context): Modes {
  const time = A.timebase?.time ?? 'continuous';
  return new Modes({ time, ball: roundedBall(A), exact: exact && (() => exact().A) }, context);
}
