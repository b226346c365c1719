import { modelInDoubles, properModel } from '@polymat/loops';
import {
  describeShape,
  describeTimebase,
  gainModel,
  joinTimebases,
  Matrix,
  PolymatError,
  range,
  requireCapability,
  system,
  takeSystem,
  transferOf,
  type Context,
  type MatrixSource,
  type Model,
  type SystemLike,
  type TakenSystem,
} from '@polymat/poly-core';
import { sideBySide } from '../synthesis/blocks.js';

/** A weight that is a system: a matrix; or a list, its diagonal; or a scalar, which multiplies I. */
export type FilterLike<T> = SystemLike<T> | SystemLike<number> | MatrixSource | number;

/** A proper weight, in the time of its plant. */
export interface Filter {
  /** In its own field, for decisions. */
  readonly model: Model<unknown>;
  readonly doubles: Model<number>;
}

/** What a weight must fit. */
export interface FilterRule {
  readonly name: string;
  readonly signals: 'inputs' | 'outputs';
  /** Whether a matrix may have any number of rows. */
  readonly anyRows?: boolean;
}

/** A weight on the inputs or the outputs of a plant; by default the identity. */
export function takeFilter<T>(
  plant: TakenSystem<T>,
  given: FilterLike<T> | undefined,
  rule: FilterRule,
  context: Context,
): Filter {
  const source = readFilter(plant, given ?? 1, rule.name, context);
  const parts = diagonalParts(source, plant[rule.signals], rule, context);
  const models = parts.map((part) => properModel(takeSystem(part).system, context, rule.name));
  const doubles = parts.map((part) => modelInDoubles(part, context));
  const { time, sampleTime } = plant;
  const joined = <U>(all: Model<U>[]): Model<U> => {
    const whole = sideBySide(all);
    return { ...whole, A: whole.A.withTimebase({ time, sampleTime }) };
  };
  return { model: joined(models), doubles: joined(doubles) };
}

/** Text and numbers are read in the field and the time of the plant. */
function readFilter<T>(
  plant: TakenSystem<T>,
  given: FilterLike<T>,
  name: string,
  context: Context,
): SystemLike<unknown> {
  const { field, time, sampleTime } = plant;
  if (typeof given === 'number' && !Number.isFinite(given))
    throw new PolymatError('bad-input', `${name} must be finite, not ${given}.`);
  const isPlain = typeof given !== 'object' || Array.isArray(given);
  const plain = (typeof given === 'number' ? [[given]] : given) as MatrixSource;
  const value = given instanceof Matrix ? gainModel<unknown>(given) : given;
  const source = (isPlain ? system(plain, { field }, context) : value) as SystemLike<unknown>;
  const taken = takeSystem(source);
  requireCapability(taken.field, 'real', name);
  const { A } = properModel(taken.system, context, name);
  const own = { time: taken.time, sampleTime: taken.sampleTime };
  if (A.rows === 0 || !joinTimebases(own, { time, sampleTime })?.clash) return source;
  const times = `${describeTimebase(own)}, and the plant in ${describeTimebase({ time, sampleTime })}`;
  throw new PolymatError('bad-input', `${name} is in ${times}.`);
}

function diagonalParts(
  source: SystemLike<unknown>,
  size: number,
  { name, signals, anyRows }: FilterRule,
  context: Context,
): SystemLike<unknown>[] {
  const { outputs: rows, inputs: columns, system: form } = takeSystem(source);
  if (rows * columns === 1) return range(size).map(() => source);
  if (Math.min(rows, columns) === 1 && rows * columns === size) {
    const list = transferOf(form, context);
    return range(size).map((k) => (rows === 1 ? list.select([0], [k]) : list.select([k], [0])));
  }
  if (columns === size && (anyRows || rows === size)) return [source];
  throw new PolymatError(
    'bad-input',
    `${name} is ${describeShape({ rows, columns })}. It must be a scalar, a list with an entry for each ` +
      `of the plant's ${size} ${signals}, or ${describeShape({ rows: size, columns: size })}.`,
  );
}
