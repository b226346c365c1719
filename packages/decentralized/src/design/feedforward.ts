import {
  describeSystem,
  isStable,
  kernel,
  normalRank,
  PolymatError,
  Q,
  range,
  RationalFunction,
  RationalMatrix,
  transferOf,
  type AnyMatrix,
  type Context,
  type System,
  type Time,
} from '@polymat/poly-core';
import { fromRational, rationalSystem, toRational } from '../plant/decimals.js';
import { joined, refuseInput, type Ports } from '../plant/stations.js';

/** Measured disturbances d in y = G·u + Gd·d. */
export interface Disturbances<T> {
  readonly Gd?: AnyMatrix<T>;
  /** For each station, the disturbances that it may use, counted from 1; all by default. */
  readonly measured?: readonly (readonly number[])[];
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
  { Gd, measured }: Disturbances<T>,
  time: Time,
  context: Context,
): RationalMatrix<T> | undefined {
  if (!Gd) return measured && refuseInput('measured needs Gd, the effect of the disturbances.');
  const { field, inputs, outputs } = describeSystem(system);
  if (Gd.rows !== outputs) refuseInput(`Gd must have ${outputs} rows, one for each output.`);
  const acting = actingInputs(Gd.columns, blocks, measured);
  const [G, effects] = [transferOf(system, context), RationalMatrix.of(Gd)];
  const rationalG = field.exact ? undefined : transferOf(rationalSystem(system), context);

  const columns = acting.map((used, k) => {
    const [paths, effect] = [G.selectColumns(used), effects.selectColumns([k])];
    if (normalRank(paths, context) < used.length) {
      throw new PolymatError(
        'singular',
        `The columns ${used.map((i) => i + 1).join(', ')} of G, which may act on disturbance ` +
          `${k + 1}, are dependent, so H is not unique. Leave some out with measured.`,
      );
    }
    // In R the decimals as they stand come first. The tolerance is for data that need it.
    const exact =
      rationalG &&
      solve(rationalG.selectColumns(used), effect.convert(Q, toRational), time, context);
    if (exact instanceof RationalMatrix) return exact.convert(field, fromRational(field));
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
