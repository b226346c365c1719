import { isStateSpace, type Context, type Model, type System } from '@polymat/poly-core';
import { properModel } from '../models/proper-model.js';
import { MOST_PROVED_STATES } from '../stability/modes.js';

/** `properModel`, for results in doubles. A large descriptor model is split as `provableModel` does. */
export function stateModel<T>(system: System<T>, context: Context): Model<T> {
  const isLarge = isStateSpace(system) && system.A.rows > MOST_PROVED_STATES;
  return properModel(system, isLarge ? { ...context, referee: false } : context);
}
