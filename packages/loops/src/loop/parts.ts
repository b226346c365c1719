import {
  describeField,
  describeShape,
  describeTimebase,
  fromRational,
  gainModel,
  hasCapability,
  inTimebase,
  isStateSpace,
  joinTimebases,
  Matrix,
  PolymatError,
  Q,
  requireCapability,
  system,
  takeSystem,
  transferOf,
  type Context,
  type Field,
  type Fraction,
  type MatrixSource,
  type Model,
  type System,
  type SystemLike,
  type TakenSystem,
  type Timebase,
  type TimeOptions,
} from '@polymat/poly-core';
import { mapModel } from '../models/scaling.js';

/** A system or the result of a design; or a transfer matrix as text or numbers. A number k is k·I. */
export type ControllerLike<T> = SystemLike<T> | MatrixSource | number;

/** A plant and a controller that fit each other, in their common time. */
export interface LoopParts {
  readonly plant: TakenSystem<unknown>;
  readonly controller: TakenSystem<unknown>;
  readonly timebase: Timebase;
}

/** Refuses fields that are not real, and shapes and times that do not fit. Without a controller, K = I. */
export function takeLoop<T, U>(
  givenPlant: SystemLike<T>,
  givenController: ControllerLike<U> | undefined,
  options: TimeOptions,
  context: Context,
): LoopParts {
  const plant = takeSystem<unknown>(givenPlant, options);
  requireCapability(plant.field, 'real', 'Judging a loop');
  const source = readController(givenController, plant, context);
  const controller = takeSystem(source, options);
  requireCapability(controller.field, 'real', 'Judging a controller');
  const wanted = { rows: plant.inputs, columns: plant.outputs };
  if (controller.outputs !== wanted.rows || controller.inputs !== wanted.columns) {
    const [G, K] = [plant, controller].map(({ outputs, inputs }) =>
      describeShape({ rows: outputs, columns: inputs }),
    );
    const cause = givenController === undefined ? 'so K = I does not fit' : `not ${K}`;
    const message = `The plant is ${G}, and needs a controller that is ${describeShape(wanted)}, ${cause}.`;
    throw new PolymatError('bad-input', message);
  }
  const timebase = commonTimebase(plant, controller);
  return {
    plant: takeSystem(givenPlant as SystemLike<unknown>, timebase),
    controller: takeSystem(source, timebase),
    timebase,
  };
}

/** A controller as a system. Text and numbers are read in the field of the plant. */
export function readController<U>(
  given: ControllerLike<U> | undefined,
  { field, inputs }: { readonly field: Field<unknown>; readonly inputs: number },
  context: Context,
): SystemLike<unknown> {
  if (given === undefined || typeof given === 'number') {
    return gainModel(Matrix.identity(field, inputs).scale(given ?? 1));
  }
  const isPlain = typeof given === 'string' || Array.isArray(given);
  return isPlain ? system(given, { field }, context) : (given as SystemLike<unknown>);
}

/** A constant fits any time, and so does a controller that states none. */
function commonTimebase(plant: TakenSystem<unknown>, controller: TakenSystem<unknown>): Timebase {
  const [own, other] = [plant, controller].map(({ time, sampleTime }) => ({ time, sampleTime }));
  const joined = joinTimebases(own, other) as Timebase;
  if (!joined.clash) return joined;
  if (isConstant(controller.system) || !statesTime(controller.system)) return own;
  if (isConstant(plant.system)) return other;
  const times = `${describeTimebase(own)}, and the controller is in ${describeTimebase(other)}`;
  throw new PolymatError('bad-input', `The plant is in ${times}. Sample both with one period.`);
}

function isConstant<T>(given: System<T>): boolean {
  if (isStateSpace(given)) return given.A.rows === 0;
  return transferOf(given).entries.every(
    ({ numerator, denominator }) => numerator.degree <= 0 && denominator.degree === 0,
  );
}

function statesTime<T>(given: System<T>): boolean {
  return (isStateSpace(given) ? given.A : transferOf(given)).timebase !== undefined;
}

/** Two exact models over one field. The rationals lie in every real one. */
export function inOneField(models: readonly Model<unknown>[]): Model<unknown>[] {
  const field = models.map(({ A }) => A.field).find((one) => !hasCapability(one, 'rational')) ?? Q;
  return models.map((model) => {
    const own = model.A.field;
    if (describeField(own) === describeField(field)) return model;
    if (!hasCapability(own, 'rational')) {
      const fields = `${describeField(field)}, and the controller is in ${describeField(own)}`;
      throw new PolymatError('bad-input', `The plant is in ${fields}.`);
    }
    const convert = (M: Matrix<unknown>): Matrix<unknown> =>
      M.convert(field, (a) => fromRational(field, a as Fraction));
    return inTimebase(mapModel(model, convert), model.A.timebase);
  });
}
