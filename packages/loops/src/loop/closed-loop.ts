import {
  closeLoop,
  gainModel,
  lazy,
  Matrix,
  PolymatError,
  R,
  range,
  toFloats,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { FEW_STATES, HARMLESS_ERROR, MOST_EXACT_STATES } from '../models/in-doubles.js';
import { unlessRefused } from '../models/refusal.js';
import { scaleStates, withoutTolerance } from '../models/scaling.js';
import type { Channels } from '../peaks/sweep.js';
import { addBalls, multiplyBalls, roundedBall, type Ball } from '../stability/ball.js';
import { Modes } from '../stability/modes.js';
import { modesOf, ofExactModel, type ProvableModel } from '../stability/provable-model.js';
import { inOneField } from './parts.js';

/** The loop u = d + K·(r − y), as a model from (d, r) to (y, u − d, u, r − y), with its modes. */
export interface ClosedLoop extends Omit<ProvableModel, 'feedthrough'> {
  readonly modes: Modes;
  readonly channels: LoopChannels;
}

/** The six closed-loop maps. The channels of Ti hold −Ti. */
export type LoopChannels = Record<'S' | 'T' | 'Si' | 'Ti' | 'KS' | 'SG', Channels>;

export function loopChannels(outputs: number, inputs: number): LoopChannels {
  const size = outputs + inputs;
  const [d, r] = [range(inputs), range(inputs, size)];
  const [y, effort] = [range(outputs), range(outputs, size)];
  const [u, e] = [range(size, size + inputs), range(size + inputs, 2 * size)];
  return {
    S: { outputs: e, inputs: r },
    T: { outputs: y, inputs: r },
    Si: { outputs: u, inputs: d },
    Ti: { outputs: effort, inputs: d },
    KS: { outputs: effort, inputs: r },
    SG: { outputs: y, inputs: d },
  };
}

/** The diagonal entries of S and Si. */
export function diagonalChannels({ S, Si }: LoopChannels): Channels[] {
  return [S, Si].flatMap(({ outputs, inputs }) =>
    outputs.map((output, k) => ({ outputs: [output], inputs: [inputs[k]] })),
  );
}

/** The model of a `ClosedLoop` in the arithmetic of its parts; `null` if it is not well posed. */
export function allMaps<T>(G: Model<T>, K: Model<T>, context: Context): Model<T> | null {
  const J = wiring(G.D);
  const closed = closeLoop(sideBySide(G, K), gainModel(J), context);
  if (!closed) return null;
  const { A, B, C, D } = closed;
  const unit = Matrix.identity(J.field, J.rows);
  return { A, B, C: C.above(J.mul(C).neg()), D: D.above(unit.sub(J.mul(D))) };
}

/**
 * The loop of a plant and a controller; `null` if it is not well posed. A small one is closed
 * exactly, so that terms which cancel cost no digits. A large one gets bounds on its rounding errors.
 */
export function closedLoop(
  plant: ProvableModel,
  controller: ProvableModel,
  context: Context,
): ClosedLoop | null {
  const exact = exactLoop(plant, controller, context);
  if (!exact || plant.model.A.rows + controller.model.A.rows > MOST_EXACT_STATES)
    return loopInDoubles(plant, controller, context);
  const model = exact();
  if (!model) return null;
  const provable = ofExactModel(model, context);
  const channels = loopChannels(plant.model.D.rows, plant.model.D.columns);
  return { ...provable, modes: modesOf(provable, context), channels };
}

/**
 * The same with no exact work that would be felt, if rounding harms neither part and the loop in
 * doubles has a certificate of stability.
 */
export function quickClosedLoop(
  plant: ProvableModel,
  controller: ProvableModel,
  context: Context,
): ClosedLoop | null {
  const order = plant.model.A.rows + controller.model.A.rows;
  const areResolved = [plant, controller].every(({ error = 0 }) => error <= HARMLESS_ERROR);
  const isWorthTrying = areResolved && order > FEW_STATES && order <= MOST_EXACT_STATES;
  const rounded =
    isWorthTrying &&
    unlessRefused('singular', () => loopInDoubles(plant, controller, context, true));
  if (rounded && rounded.modes.certificate() === 'stable') return rounded;
  return closedLoop(plant, controller, context);
}

function exactLoop(
  { exact: G }: ProvableModel,
  { exact: K }: ProvableModel,
  context: Context,
): (() => Model<unknown> | null) | undefined {
  return G && K && lazy(() => exactMaps(G(), K(), withoutTolerance(context)));
}

function loopInDoubles(
  plant: ProvableModel,
  controller: ProvableModel,
  context: Context,
  staysInDoubles = false,
): ClosedLoop | null {
  const exacting = withoutTolerance(context);
  const channels = loopChannels(plant.model.D.rows, plant.model.D.columns);
  const feedthrough = feedthroughLoop(plant, controller, exacting);
  if (!feedthrough) return null;
  const closed = allMaps(plant.model, controller.model, withoutTolerance(context, 0));
  if (!closed) throw illPosed(' in double precision');
  const { model, exponents } = scaleStates(closed, context);
  const ball = stateBall(
    sideBySide(plant.model, controller.model),
    feedthrough,
    exponents,
    context,
  );
  const posed = exactLoop(plant, controller, context) as (() => Model<unknown>) | undefined;
  const time = model.A.timebase?.time ?? 'continuous';
  const modes = new Modes(
    { time, ball, exact: posed && (() => posed().A), staysInDoubles },
    context,
  );
  return { model, exact: posed, modes, channels };
}

export function illPosed(where = ''): PolymatError {
  const message = `The loop is not well posed${where}: I + G·K is singular at infinity.`;
  return new PolymatError('singular', message);
}

function exactMaps(G: Model<unknown>, K: Model<unknown>, context: Context): Model<unknown> | null {
  const [plant, controller] = inOneField([G, K]);
  return allMaps(plant, controller, context);
}

function sideBySide<T>(G: Model<T>, K: Model<T>): Model<T> {
  return {
    A: G.A.directSum(K.A).withTimebase(G.A.timebase),
    B: G.B.directSum(K.B),
    C: G.C.directSum(K.C),
    D: G.D.directSum(K.D),
  };
}

/** The J with (u, r − y) = (d, r) − J·(y, u − d). */
function wiring<T>({ field, rows, columns }: Matrix<T>): Matrix<T> {
  const toPlant = Matrix.zeros(field, columns, rows).beside(Matrix.identity(field, columns).neg());
  return toPlant.above(Matrix.identity(field, rows).beside(Matrix.zeros(field, rows, columns)));
}

/** N = (I + J·D)⁻¹·J for the D of both parts side by side, exactly and then rounded. */
function feedthroughLoop(
  plant: ProvableModel,
  controller: ProvableModel,
  context: Context,
): Matrix<number> | null {
  const [G, K] = inOneField([plant, controller].map(({ feedthrough }) => gainModel(feedthrough)));
  const N = closeLoop(gainModel(wiring(G.D)), sideBySide(G, K), context)?.D;
  return N ? toFloats(N, R) : null;
}

/** A − B·N·C, with the states in the given units. */
function stateBall(
  { A, B, C }: Model<number>,
  N: Matrix<number>,
  exponents: readonly number[],
  context: Context,
): Ball {
  const units = exponents.map((exponent) => 2 ** exponent);
  const rates = roundedBall(A.map((a, i, j) => a * (units[j] / units[i])));
  const into = roundedBall(B.map((b, i) => b / units[i]));
  const outOf = roundedBall(C.map((c, _, j) => c * units[j]));
  const gain = multiplyBalls(roundedBall(N), outOf, context);
  return addBalls(rates, multiplyBalls(into, gain, context), -1);
}
