import {
  byArithmetic,
  isStable,
  PolymatError,
  requireChoice,
  requireNoMisspeltOptions,
  roots,
  takeSystem,
  type Context,
  type Model,
  type SystemLike,
  type Time,
  type TimeOptions,
} from '@polymat/poly-core';
import { exactModes, exactModesOfKnown } from '../modes/exact/exact-modes.js';
import { floatModeFinder, floatParts, knownParts } from '../modes/floating/float-modes.js';
import type { FixedModesMethod, FixedModesResult, KnownStructure } from '../modes/result.js';
import { describeSplit } from '../modes/splits.js';
import { contextForModes, modelOf, requireInvertibleE } from '../plant/model.js';
import { depthOf, describePoint } from '../plant/points.js';
import {
  stationsOf,
  STRUCTURE_OPTIONS,
  type ControlStructure,
  type Ports,
} from '../plant/stations.js';

/** The options of `fixedModes`. */
export interface FixedModesOptions<T> extends ControlStructure, TimeOptions {
  readonly method?: FixedModesMethod;
  /** The result of `analyze` for this plant. `auto` builds on it for the diagonal pairing. */
  readonly known?: KnownStructure<T>;
}

/** The names of the `FixedModesOptions`. */
export const FIXED_MODES_OPTIONS = [...STRUCTURE_OPTIONS, 'time', 'sampleTime', 'method', 'known'];

type Found<T> = Omit<FixedModesResult<T>, 'warnings'>;

/**
 * The poles of a proper plant that no controller of the structure can move, static or dynamic: the
 * roots of the gcd of det [sI − A, −B; KC, I + KD] over all gains K. Al-Hamadi, sections 1.2, 3.4.
 */
export function fixedModes<T>(
  plant: SystemLike<T>,
  options: FixedModesOptions<T> = {},
  context: Context = {},
): FixedModesResult<T> {
  requireNoMisspeltOptions('fixedModes', options, FIXED_MODES_OPTIONS);
  const { method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'minors', 'rank', 'random-feedback']);
  const taken = takeSystem(plant, options);
  const { system, time } = taken;
  const stations = stationsOf(options, taken);
  const known = method === 'auto' && !options.stations && !options.pattern && options.known;
  if (known) requireInvertibleE(system, context);
  const isKnown = known && !known.realization.E;
  const model = isKnown ? known.realization : modelOf(system, context);
  const modal = contextForModes(system, model, context);
  const found = isKnown
    ? modesOfKnown(known, stations, time, modal)
    : modesOfModel(model, stations, { method, time }, modal);
  const warnings =
    found.stabilizable === false
      ? [{ code: 'unstable-fixed-modes', message: describeUnstable(found, time, context) }]
      : [];
  return { ...found, warnings: taken.withHiddenModes(warnings, context) };
}

/** The fixed modes of a plant that is to be stabilized. Refuses an unstable one. */
export function stableFixedModes<T>(
  model: Model<T>,
  stations: readonly Ports[],
  time: Time,
  context: Context,
): Found<T> {
  const found = modesOfModel(model, stations, { method: 'auto', time }, context);
  if (found.stabilizable) return found;
  const advice = 'Change the stations, or try pairings.';
  throw new PolymatError('no-solution', `${describeUnstable(found, time, context)} ${advice}`);
}

function modesOfModel<T>(
  model: Model<T>,
  stations: readonly Ports[],
  options: { method: FixedModesMethod; time: Time },
  context: Context,
): Found<T> {
  return byArithmetic(model.A.field, {
    exact: () => exactModes(model, stations, options, context),
    floating: () => floatModeFinder(floatParts(model, context), options, context)(stations),
  })();
}

function modesOfKnown<T>(
  known: KnownStructure<T>,
  stations: readonly Ports[],
  time: Time,
  context: Context,
): Found<T> {
  return byArithmetic(known.realization.A.field, {
    exact: () => exactModesOfKnown(known, stations, time, context),
    floating: () => floatModeFinder(knownParts(known), { method: 'auto', time }, context)(stations),
  })();
}

/** Names the least stable fixed mode and its split. */
function describeUnstable<T>({ certificates }: Found<T>, time: Time, context: Context): string {
  const { mode, split } = certificates
    .filter(({ factor }) => !factor.field.exact || !isStable(factor, time, context))
    .flatMap((split) => roots(split.factor, {}, context).roots.map((mode) => ({ mode, split })))
    .reduce((a, b) => (depthOf(b.mode, time) <= depthOf(a.mode, time) ? b : a));
  return (
    `The unstable mode ${describePoint(mode)} is fixed: it is ${describeSplit(split)}. ` +
    'No controller of this structure stabilizes the plant.'
  );
}
