import {
  describeSystem,
  isStable,
  isStateSpace,
  mayMove,
  PolymatError,
  requireChoice,
  requireNoMisspeltOptions,
  roots,
  takeSystem,
  withReferee,
  type Context,
  type Model,
  type System,
  type SystemLike,
  type Time,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { exactModes, exactModesOfKnown } from '../modes/exact/exact-modes.js';
import { ExactLoops } from '../modes/exact/loops.js';
import { floatModeFinder, floatParts, knownParts } from '../modes/floating/float-modes.js';
import type {
  FixedModesMethod,
  FixedModesResult,
  FoundModes,
  KnownStructure,
} from '../modes/result.js';
import { describeSplit } from '../modes/splits.js';
import { modelOf, requireInvertibleE } from '../plant/model.js';
import { depthOf, describePoint } from '../plant/points.js';
import {
  isCentralized,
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

/** The fixed modes, the number of states that they are among, and the doubts about them. */
interface Settled<T> {
  readonly found: FoundModes<T>;
  readonly order: number;
  readonly warnings?: Warning[];
}

interface Question<T> {
  readonly stations: readonly Ports[];
  readonly method: FixedModesMethod;
  readonly time: Time;
  readonly known?: KnownStructure<T>;
}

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
  const isDiagonal = method === 'auto' && !options.stations && !options.pattern;
  const known = isDiagonal && !options.known?.realization.E ? options.known : undefined;
  const { found, doubts } = settleModes(system, { stations, method, time, known }, context);
  const warnings =
    found.stabilizable === false
      ? [{ code: 'unstable-fixed-modes', message: describeUnstable(found, time, context) }]
      : [];
  return { ...found, warnings: taken.withHiddenModes([...warnings, ...doubts], context) };
}

/** The fixed modes of a plant that is to be stabilized, and their doubts. Refuses an unstable one. */
export function stableFixedModes<T>(
  system: System<T>,
  stations: readonly Ports[],
  time: Time,
  context: Context,
): FixedModesResult<T> {
  const { found, doubts } = settleModes(system, { stations, method: 'auto', time }, context);
  if (found.stabilizable) return { ...found, warnings: doubts };
  const remarks = [
    describeUnstable(found, time, context),
    ...doubts.map(({ message }) => message),
    'Change the stations, or try pairings.',
  ];
  throw new PolymatError('no-solution', remarks.join(' '));
}

function settleModes<T>(
  system: System<T>,
  question: Question<T>,
  context: Context,
): { found: FoundModes<T>; doubts: Warning[] } {
  const { found, warnings: doubts = [] } = withReferee<System<T>, Settled<T>>(
    describeSystem(system).field,
    system,
    {
      exact: (given, inner) => modesExactly(given, question, inner),
      floating: (given, inner, image) => modesInDoubles(given, question, inner, image),
      modular: (given, inner) => countModes(given, question.stations, inner),
      decisions: ({ order, found: { fixedPolynomial, stabilizable } }) => ({
        'the order': order,
        'the number of modes that can be moved': order - fixedPolynomial.degree,
        'the verdict on stabilizability': stabilizable,
      }),
    },
    isSettledByAnalysis(system, question) ? { ...context, referee: false } : context,
  );
  return { found, doubts };
}

/**
 * The numbers as typed have nothing to add if an analysis has cut modes that they keep, or has shown
 * that the model is minimal and there is only one loop.
 */
function isSettledByAnalysis<T>(system: System<T>, { known, stations }: Question<T>): boolean {
  if (!known) return false;
  const { realization, warnings = [] } = known;
  if (orderOf(system, realization) === realization.A.rows)
    return isCentralized(stations, realization);
  return warnings.some(({ code }) => code === 'near-cancellation');
}

function modesExactly<T>(system: System<T>, question: Question<T>, context: Context): Settled<T> {
  const { stations, known, time } = question;
  // An analysis in doubles says nothing of the numbers as typed.
  if (known?.realization.A.field.exact) {
    requireInvertibleE(system, context);
    const order = orderOf(system, known.realization);
    return { found: exactModesOfKnown(known, stations, time, context), order };
  }
  const model = modelOf(system, context);
  return { found: exactModes(model, stations, question, context), order: model.A.rows };
}

function modesInDoubles<T>(
  system: System<T>,
  question: Question<T>,
  context: Context,
  image: () => Settled<T> | undefined,
): Settled<T> {
  const { stations, known } = question;
  if (known) requireInvertibleE(system, context);
  const parts = known ? knownParts(known) : floatParts(modelOf(system, context), context);
  // Data that may move can have more fixed modes than a prime shows.
  const typed = image();
  const count = typed && !mayMove(system, context) ? typed.found.fixedPolynomial.degree : undefined;
  const found = floatModeFinder(parts, question, context)(stations, count);
  return { found, order: orderOf(system, parts.minimal) };
}

function countModes<T>(
  system: System<T>,
  stations: readonly Ports[],
  context: Context,
): Settled<T> {
  const model = modelOf(system, context);
  const fixedPolynomial = new ExactLoops(model, context).fixedPolynomial(stations);
  return { found: { fixedPolynomial, certificates: [] }, order: model.A.rows };
}

function orderOf<T>(system: System<T>, minimal: Model<T>): number {
  return (isStateSpace(system) ? system : minimal).A.rows;
}

/** Names the least stable fixed mode and its split. */
function describeUnstable<T>(
  { certificates }: FoundModes<T>,
  time: Time,
  context: Context,
): string {
  const { mode, split } = certificates
    .filter(({ factor }) => !factor.field.exact || !isStable(factor, time, context))
    .flatMap((split) =>
      roots(split.factor, {}, { ...context, referee: false }).roots.map((mode) => ({
        mode,
        split,
      })),
    )
    .reduce((a, b) => (depthOf(b.mode, time) <= depthOf(a.mode, time) ? b : a));
  return (
    `The unstable mode ${describePoint(mode)} is fixed: it is ${describeSplit(split)}. ` +
    'No controller of this structure stabilizes the plant.'
  );
}
