import {
  hasTrueDelays,
  Matrix,
  PolymatError,
  range,
  system,
  takeSystem,
  type Context,
  type Field,
  type LinearSystem,
  type Model,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import type { DelayModel } from '../delays/delay-model.js';
import { scaleStates, withoutTolerance } from '../models/scaling.js';
import { selectChannels } from '../peaks/sweep.js';
import { provableModel, type ProvableModel } from '../stability/provable-model.js';
import { allMaps, illPosed } from './closed-loop.js';
import { readController, takeLoop, type ControllerLike } from './parts.js';

/** A plant or a controller, whose delays are true ones. */
export interface DelayedPart extends DelayModel {
  readonly system: SystemLike<unknown>;
  readonly field: Field<unknown>;
  readonly inner: ProvableModel;
  /** `unstable-cancellation`, if an interconnection has hidden an unstable mode in it. */
  readonly hidden: Warning[];
}

export interface DelayedParts {
  readonly plant: DelayedPart;
  readonly controller: DelayedPart;
}

/** The two parts of a loop if one of them has delays, with the refusals of `takeLoop`. */
export function takeDelayedLoop<T, U>(
  plant: SystemLike<T>,
  given: ControllerLike<U> | undefined,
  options: TimeOptions,
  context: Context,
): DelayedParts | undefined {
  const G = withDelaysCut(plant as SystemLike<unknown>);
  const controller = readController(given, takeSystem(G), context);
  if (!hasTrueDelays(plant) && !hasTrueDelays(controller)) return undefined;
  const K = given === undefined ? undefined : withDelaysCut(controller);
  if (takeLoop(G, K, options, context).timebase.time === 'discrete') {
    throw new PolymatError(
      'bad-input',
      'A loop with delays in seconds is continuous. For a sampled one, discretize both of its parts.',
    );
  }
  return {
    plant: delayedPart(plant as SystemLike<unknown>, 'The plant', context),
    controller: delayedPart(controller, 'The controller', context),
  };
}

export function delayedPart(
  given: SystemLike<unknown>,
  what: string,
  context: Context,
): DelayedPart {
  const delays = hasTrueDelays(given) ? given.innerDelays : [];
  const negative = delays.find((delay) => delay < 0);
  if (negative !== undefined) {
    const message = `${what} has a delay of ${negative} s. It predicts its input, as no proper system does.`;
    throw new PolymatError('not-proper', message);
  }
  const taken = takeSystem(hasTrueDelays(given) ? given.inner : given);
  const inner = provableModel(taken.system, context, what);
  const hidden = taken.withHiddenModes([], context);
  return { system: given, field: taken.field, inner, model: inner.model, delays, hidden };
}

/** A rational system with the shape and the time of a given one. */
function withDelaysCut(given: SystemLike<unknown>): SystemLike<unknown> {
  if (!hasTrueDelays(given)) return given;
  return given.inner.select(range(1, given.outputs + 1), range(1, given.inputs + 1));
}

/** The loop with the channels of `loopChannels`, and with the delays of both parts. */
export function delayedLoop(
  plant: DelayModel,
  controller: DelayModel,
  context: Context,
): DelayModel {
  const delays = [...plant.delays, ...controller.delays];
  const closed = loopAroundDelays(plant, controller, withoutTolerance(context));
  return { model: scaleStates(closed, context).model, delays };
}

/**
 * `allMaps` of two parts whose last channels lead to delays. Each is given idle channels opposite the
 * delays of the other, so that the loop leaves those open.
 */
export function loopAroundDelays<T>(
  plant: { readonly model: Model<T>; readonly delays: readonly number[] },
  controller: { readonly model: Model<T>; readonly delays: readonly number[] },
  context: Context,
): Model<T> {
  const [first, second] = [plant.delays.length, controller.delays.length];
  const [p, m] = [plant.model.D.rows - first, plant.model.D.columns - first];
  const G = withIdleChannels(plant.model, p + first, m + first, second);
  const closed = allMaps(G, withIdleChannels(controller.model, m, p, first), context);
  if (!closed) throw illPosed();

  const [P, M] = [p + first + second, m + first + second];
  const run = (start: number, length: number): number[] => range(start, start + length);
  const free = [...run(0, p), ...run(P, m), ...run(P + M, m), ...run(P + 2 * M, p)];
  return selectChannels(closed, {
    outputs: [...free, ...run(p, first), ...run(P + m + first, second)],
    inputs: [...run(0, m), ...run(M, p), ...run(m, first), ...run(M + p + first, second)],
  });
}

/** A model with some outputs that are 0 before `output`, and as many unused inputs before `input`. */
function withIdleChannels<T>(
  model: Model<T>,
  output: number,
  input: number,
  count: number,
): Model<T> {
  if (count === 0) return model;
  const { field } = model.A;
  const withRows = (M: Matrix<T>): Matrix<T> =>
    M.sliceRows(0, output).above(Matrix.zeros(field, count, M.columns), M.sliceRows(output));
  const withColumns = (M: Matrix<T>): Matrix<T> =>
    M.sliceColumns(0, input).beside(Matrix.zeros(field, M.rows, count), M.sliceColumns(input));
  const { A, B, C, D } = model;
  return { A, B: withColumns(B), C: withRows(C), D: withRows(withColumns(D)) };
}

/** A part as a value in state space, so that a connection keeps all its modes. */
export function inStateSpace(
  { system: given }: DelayedPart,
  context: Context,
): LinearSystem<unknown> {
  return system<unknown>(given, {}, context).toStateSpace(context);
}
