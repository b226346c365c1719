import { modelInDoubles, properModel } from '@polymat/loops';
import {
  isStateSpace,
  lazy,
  PolymatError,
  requireCapability,
  takeSystem,
  type Context,
  type Model,
  type SystemLike,
  type TakenSystem,
  type TimeOptions,
} from '@polymat/poly-core';
import { requireDetectable, requireStabilizable } from './hidden-modes.js';

/** A proper real plant, for a design. */
export interface Plant<T> {
  readonly taken: TakenSystem<T>;
  /** In the field of the request, for decisions: the given states, or a minimal model. A has the time. */
  readonly model: Model<T>;
  /** Well scaled, for the design. Signals and time keep their units, so a controller needs no way back. */
  doubles(): Model<number>;
}

/**
 * The first step of a design, which `what` names. Refuses a field that is not real, an improper
 * system, and one in which an interconnection has hidden an unstable mode.
 */
export function takePlant<T>(
  given: SystemLike<T>,
  options: TimeOptions,
  what: string,
  context: Context,
): Plant<T> {
  const taken = takeSystem(given, options);
  requireCapability(taken.field, 'real', what);
  const [hidden] = taken.withHiddenModes([], context);
  if (hidden) throw new PolymatError('no-solution', hidden.message);
  const { time, sampleTime } = taken;
  const model = properModel(taken.system, context, 'The plant');
  return {
    taken,
    model: { ...model, A: model.A.withTimebase({ time, sampleTime }) },
    doubles: lazy(() => modelInDoubles(taken.system, context)),
  };
}

/** Refuses with `no-solution`, and names the mode, unless some controller stabilizes the plant. */
export function requireNoUnstableHiddenMode<T>({ taken, model }: Plant<T>, context: Context): void {
  // Any other form stands for a minimal model.
  if (!isStateSpace(taken.system)) return;
  requireStabilizable(model, context);
  requireDetectable(model, context);
}
