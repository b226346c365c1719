import {
  describeSystem,
  describeTimebase,
  isStable,
  joinTimebases,
  kernel,
  normalRank,
  PolymatError,
  range,
  RationalFunction,
  RationalMatrix,
  toTransferMatrix,
  transferOf,
  type Context,
  type System,
  type TakenSystem,
  type Time,
  type TimeOptions,
  type TransferMatrixLike,
} from '@polymat/poly-core';
import { rationalsInto, rationalSystem } from '../plant/decimals.js';
import { joined, refuseInput, type Ports } from '../plant/stations.js';

/** Measured disturbances d in y = G·u + Gd·d. */
export interface Disturbances<T> {
  readonly Gd?: TransferMatrixLike<T>;
  /** For each station, the disturbances that it may use, counted from 1; all by default. */
  readonly measured?: readonly (readonly number[])[];
}

/** The transfer matrix of `Gd`. Unless the options set the time, its own must be that of the plant. */
export function takeDisturbances<T>(
  plant: TakenSystem<T>,
  { Gd: given, time, sampleTime }: Disturbances<T> & TimeOptions,
  context: Context,
): RationalMatrix<T> | undefined {
  if (given === undefined || given === null) return undefined;
  const Gd = toTransferMatrix(plant.field, given, context);
  if (time !== undefined || sampleTime !== undefined) return Gd;
  const own = { time: plant.time, sampleTime: plant.sampleTime };
  if (!Gd.timebase || !joinTimebases(own, Gd.timebase)?.clash) return Gd;
  return refuseInput(
    `The plant is in ${describeTimebase(own)}, but Gd is in ${describeTimebase(Gd.timebase)}.`,
  );
}

/** For each disturbance, the inputs that may act on it. */
export function actingInputs(
  count: number,
  blocks: readonly Ports[],
  measured?: readonly (readonly number[])[],
): (readonly number[])[] {
  if (measured && measured.length !== blocks.length) {
    refuseInput(`measured needs a list for each of the ${blocks.length} stations.`);
  }
  const stray = measured?.flat().find((k) => !Number.isInteger(k) || k < 1 || k > count);
  if (stray !== undefined) {
    refuseInput(`measured names disturbance ${stray}, but those of Gd count from 1 to ${count}.`);
  }
  if (measured?.some((list) => new Set(list).size < list.length)) {
    refuseInput('A station lists a disturbance twice in measured.');
  }
  return range(1, count + 1).map(
    (k) => joined(blocks.filter((_, station) => measured?.[station].includes(k) ?? true)).inputs,
  );
}

/** The proper and stable H with G·H = Gd, so that u = −H·d keeps d out of y. Al-Hamadi, 3.7. */
export function feedforward<T>(
  system: System<T>,
  blocks: readonly Ports[],
  { Gd, measured }: Omit<Disturbances<T>, 'Gd'> & { readonly Gd?: RationalMatrix<T> },
  time: Time,
  context: Context,
): RationalMatrix<T> | undefined {
  if (!Gd) return measured && refuseInput('measured needs Gd, the effect of the disturbances.');
  const { field, inputs, outputs } = describeSystem(system);
  if (Gd.rows !== outputs) refuseInput(`Gd must have ${outputs} rows, one for each output.`);
  const acting = actingInputs(Gd.columns, blocks, measured);
  const G = transferOf(system, context);
  const [rationalG, rationalGd] = field.exact
    ? []
    : [system, Gd].map((part) => transferOf(rationalSystem(part), context));

  const columns = acting.map((used, k) => {
    const [paths, effect] = [G.selectColumns(used), Gd.selectColumns([k])];
    if (normalRank(paths, context) < used.length) {
      throw new PolymatError(
        'singular',
        `The columns ${used.map((i) => i + 1).join(', ')} of G, which may act on disturbance ` +
          `${k + 1}, are dependent, so H is not unique. Leave some out with measured.`,
      );
    }
    // In R the data as they were given come first. The tolerance is for data that need it.
    const exact =
      rationalG &&
      solve(rationalG.selectColumns(used), rationalGd.selectColumns([k]), time, context);
    if (exact instanceof RationalMatrix) return exact.convert(field, rationalsInto(field));
    const h = solve(paths, effect, time, context);
    if (h instanceof RationalMatrix) return h;
    throw new PolymatError('no-solution', `Disturbance ${k + 1} cannot be kept out of y: ${h}.`);
  });
  return RationalMatrix.zeros(field, inputs, Gd.columns).map((zero, i, k) =>
    acting[k].includes(i) ? columns[k].get(acting[k].indexOf(i), 0) : zero,
  );
}

/** The h in paths · h = effect, for independent paths, or else what stands against it. */
function solve<T>(
  paths: RationalMatrix<T>,
  effect: RationalMatrix<T>,
  time: Time,
  context: Context,
): RationalMatrix<T> | string {
  const { N } = kernel(paths.beside(effect.neg()), {}, context);
  if (N.columns !== 1 || N.get(paths.columns, 0).isZero()) {
    return 'no H with G*H = Gd uses only the stations that measure it';
  }
  const denominator = N.get(paths.columns, 0);
  if (denominator.degree < N.degree) return 'the only H with G*H = Gd is improper';
  if (!isStable(denominator, time, context)) return 'the only H with G*H = Gd is unstable';
  return RationalMatrix.build(N.field, paths.columns, 1, (i) =>
    RationalFunction.of(N.get(i, 0), denominator, context),
  );
}
