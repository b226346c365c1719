import {
  feedback,
  fromDecimal,
  hasTrueDelays,
  isStateSpace,
  lft,
  Matrix,
  PolymatError,
  range,
  requireCapability,
  series,
  system,
  takeSystem,
  type Context,
  type LinearSystem,
  type SystemLike,
  type Warning,
} from '@polymat/poly-core';
import { readController, takeLoop } from '../loop/parts.js';
import { properModel } from '../models/proper-model.js';
import { takeOutline } from '../sampling/result.js';
import { requireNumbers, type Bench, type SimulateOptions } from './experiment.js';

/** What is simulated: the system, or its loop, whose outputs are y and then u. */
export interface Subject extends Bench {
  /** With an initial state, that is the column of B of a further, last input. */
  readonly system: SystemLike<unknown>;
  /** The numbers of signals in y and in u. */
  readonly outputs: number;
  readonly efforts: number;
  readonly warnings: Warning[];
}

export function subjectOf<T>(
  given: SystemLike<T>,
  { controller, initial, time, sampleTime }: SimulateOptions,
  context: Context,
): Subject {
  const { field, outputs, inputs, warnings } = takeOutline(given, context);
  requireCapability(field, 'real', 'Simulating');
  const options = { time, sampleTime };
  const plant: SystemLike<unknown> = hasTrueDelays(given)
    ? system(given, options, context)
    : takeSystem(given, options).system;
  const K =
    controller === undefined ? undefined : readController(controller, { field, inputs }, context);
  const driven = K ? closedLoop(plant, K, context) : plant;
  const timebase = hasTrueDelays(driven) ? undefined : takeSystem(driven);
  return {
    system: initial === undefined ? driven : withInitialState(driven, plant, initial, context),
    inputs: K ? outputs : inputs,
    outputs,
    efforts: K ? inputs : 0,
    discrete: timebase?.time === 'discrete',
    tick: timebase?.sampleTime ?? 1,
    warnings: [...warnings, ...(K ? takeOutline(K, context).warnings : [])],
  };
}

/** From r to y and u, with the states of the plant first. */
function closedLoop(
  plant: SystemLike<unknown>,
  controller: SystemLike<unknown>,
  context: Context,
): LinearSystem<unknown> {
  const { timebase } = takeLoop(withDelaysOpen(plant), withDelaysOpen(controller), {}, context);
  const [G, K] = [plant, controller].map((part) =>
    system(part, timebase, context).toStateSpace(context),
  );
  properModel(K.inner, context, 'The controller');
  const withEffort = G.above(Matrix.identity(G.field, G.inputs), context);
  const outputs = range(1, G.outputs + 1);
  return feedback(series(K, withEffort, {}, context), 1, { outputs }, context);
}

/** A rational system of the same shape and time. */
function withDelaysOpen(given: SystemLike<unknown>): SystemLike<unknown> {
  if (!hasTrueDelays(given)) return given;
  return given.inner.select(range(1, given.outputs + 1), range(1, given.inputs + 1));
}

/** The delays hold nothing at the start, and nor does a controller whose state is not given. */
function withInitialState(
  driven: SystemLike<unknown>,
  plant: SystemLike<unknown>,
  initial: readonly number[],
  context: Context,
): SystemLike<unknown> {
  const [own, whole] = [plant, driven].map(
    (one) => takeSystem(hasTrueDelays(one) ? one.inner : one).system,
  );
  if (!isStateSpace(own) || properModel(own, context).A.rows !== own.A.rows) {
    const message =
      'initial needs a state-space model, with an invertible E if it has one. realize gives one.';
    throw new PolymatError('bad-input', message);
  }
  const { A, B, C, D } = properModel(whole, context);
  const sizes = [...new Set([own.A.rows, A.rows])];
  if (!sizes.includes(requireNumbers('initial', initial).length)) {
    const message = `initial needs ${sizes.join(' values, or with the controller’s states ')} values, but it has ${initial.length}.`;
    throw new PolymatError('bad-input', message);
  }
  const { field } = A;
  const delays = hasTrueDelays(driven) ? driven.innerDelays : [];
  const place = B.columns - delays.length;
  const inserted = (M: Matrix<unknown>, column: readonly number[]): Matrix<unknown> =>
    M.sliceColumns(0, place).beside(
      Matrix.build(field, M.rows, 1, (i) => fromDecimal(field, column[i] ?? 0)),
      M.sliceColumns(place),
    );
  const model = { A, B: inserted(B, initial), C, D: inserted(D, []) };
  const count = delays.length;
  if (count === 0) return model;
  const lines = system(Matrix.identity(field, count), { inputDelays: delays }, context);
  return lft(model, lines, { controls: count, measurements: count }, context);
}
