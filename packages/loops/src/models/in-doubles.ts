import {
  byArithmetic,
  exactSystem,
  exactValues,
  inTimebase,
  isStateSpace,
  mayMove,
  minimalModel,
  PolymatError,
  primeImages,
  requireCapability,
  takeSystem,
  type Context,
  type Matrix,
  type Model,
  type System,
  type SystemLike,
} from '@polymat/poly-core';
import { betterCoordinates, firstGoodEnough } from './coordinates.js';
import { responseError } from './probes.js';
import { properModel } from './proper-model.js';
import { roundModel, scaleStates, withoutTolerance } from './scaling.js';

/** Up to this order a change of coordinates in exact arithmetic takes about a second or less. */
export const MOST_EXACT_STATES = 60;

/** Exact work grows with the fourth power of the order, so up to this one it takes no time to speak of. */
export const FEW_STATES = MOST_EXACT_STATES / 2;

/** A model whose response has a larger error than this, a tenth of what is promised, is worth mending. */
export const NOTICEABLE_ERROR = 1e-7;

/** An error that leaves a result of 1e-6 three digits to lose. */
export const HARMLESS_ERROR = 1e-9;

/**
 * A proper rational system as a well-scaled model in `R`, whose A carries the time. Signals and time
 * keep their units. State space keeps its order, and any other form gets a minimal model. The
 * coordinates are the given ones, scaled, unless they would not survive rounding.
 */
export function modelInDoubles<T>(given: SystemLike<T>, context: Context = {}): Model<number> {
  const { system, model } = takeRealModel(given, context);
  const asTyped = (): Model<unknown> | undefined =>
    isStateSpace(system) ? typedModel(model) : exactModelOfOrder(system, model.A.rows, context);
  return survivingRounding(model, asTyped, context).model;
}

/**
 * The same in the given states, for results that refer to them: state k of the system is
 * `units[k]`, a power of 2, times state k of the model.
 */
export function statesInDoubles<T>(
  given: SystemLike<T>,
  context: Context = {},
): { model: Model<number>; units: number[] } {
  const { model, exponents } = scaleStates(takeRealModel(given, context).model, context);
  return { model: finiteModel(model), units: exponents.map((exponent) => 2 ** exponent) };
}

/** A model in doubles, and an estimate of the relative error of its response where one was made. */
export interface RoundedModel {
  readonly model: Model<number>;
  readonly error?: number;
}

/** A model, scaled and rounded. If that harms it, the `exact` one is put into better coordinates. */
export function survivingRounding<T>(
  given: Model<T>,
  exact: () => Model<unknown> | undefined,
  context: Context,
): RoundedModel {
  const model = finiteModel(scaleStates(given, context).model);
  if (model.A.rows > MOST_EXACT_STATES) return { model };
  const error = responseError(model, context);
  const source = error > NOTICEABLE_ERROR ? exact() : undefined;
  if (!source) return { model, error };
  const best = firstGoodEnough(
    betterCoordinates(inTimebase(source, given.A.timebase), context),
    (candidate) => responseError(roundModel(candidate), context),
    HARMLESS_ERROR,
  );
  return best.error < error
    ? { model: roundModel(best.candidate), error: best.error }
    : { model, error };
}

/** The exact data of a model, unless they have been rounded before: no coordinates undo that. */
export function typedModel<T>(model: Model<T>): Model<unknown> | undefined {
  return model.A.field.exact || !mayMove(model, {}) ? exactValues(model) : undefined;
}

function takeRealModel<T>(
  given: SystemLike<T>,
  context: Context,
): { system: System<T>; model: Model<T> } {
  const taken = takeSystem(given);
  requireCapability(taken.field, 'real', 'A model in double precision');
  if (isStateSpace(taken.system)) requireFinite({ ...taken.system });
  return { system: taken.system, model: taken.inTime(properModel(taken.system, context)) };
}

/** The minimal model of the numbers as typed, unless rounding has cancelled some of its states. */
export function exactModelOfOrder<T>(
  system: System<T>,
  order: number,
  context: Context,
): Model<unknown> | undefined {
  const exacting = withoutTolerance(context);
  const hasOrder = byArithmetic(takeSystem(system).field, {
    exact: () => true,
    floating: () => minimalModel(primeImages(system).next().value, exacting).A.rows === order,
  });
  return hasOrder() ? minimalModel(exactSystem(system), exacting) : undefined;
}

/** Refuses a matrix in `R` with an entry that is NaN or infinite. */
export function requireFinite<T>(matrices: Record<string, Matrix<T> | undefined>): void {
  for (const [name, M] of Object.entries(matrices)) {
    if (!M || M.field.exact || M.entries.every(Number.isFinite)) continue;
    throw new PolymatError('bad-input', `${name} has an entry that is not a finite double.`);
  }
}

function finiteModel<T>(exact: Model<T>): Model<number> {
  const model = roundModel(exact);
  requireFinite({ ...model });
  return model;
}
