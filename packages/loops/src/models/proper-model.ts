import {
  isStateSpace,
  minimalModel,
  PolymatError,
  splitSystem,
  type Context,
  type Model,
  type System,
} from '@polymat/poly-core';
import { mapModel } from './scaling.js';

/**
 * The model without `E` that a system stands for, in its own field and time. State space keeps its
 * states, and any other form gets a minimal model. Refuses an improper one with `not-proper`.
 */
export function properModel<T>(
  system: System<T>,
  context: Context = {},
  what = 'The system',
): Model<T> {
  const { proper, improper } = isStateSpace(system)
    ? splitSystem(system, context)
    : splitMinimal(system, context);
  if (!improper || improper.isZero()) return proper;
  const growth = `${context.variable ?? 's'}^${improper.degree}`;
  throw new PolymatError('not-proper', `${what} must be proper, but it grows like ${growth}.`);
}

function splitMinimal<T>(
  system: System<T>,
  context: Context,
): { proper: Model<T>; improper?: ReturnType<typeof splitSystem<T>>['improper'] } {
  try {
    return { proper: mapModel(minimalModel(system, context), (M) => M) };
  } catch (error) {
    if (error instanceof PolymatError && error.code === 'not-proper')
      return splitSystem(system, context);
    throw error;
  }
}
