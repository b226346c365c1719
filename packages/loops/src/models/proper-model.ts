import {
  isStateSpace,
  minimalModel,
  PolymatError,
  splitSystem,
  type Context,
  type Model,
  type System,
} from '@polymat/poly-core';
import { unlessRefused } from './refusal.js';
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
  const minimal = isStateSpace(system)
    ? undefined
    : unlessRefused('not-proper', () => minimalModel(system, context));
  if (minimal) return mapModel(minimal, (M) => M);
  const { proper, improper } = splitSystem(system, context);
  if (improper.isZero()) return proper;
  const growth = `${context.variable ?? 's'}^${improper.degree}`;
  throw new PolymatError('not-proper', `${what} must be proper, but it grows like ${growth}.`);
}
