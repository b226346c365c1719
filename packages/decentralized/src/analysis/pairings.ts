import {
  describeSystem,
  hasCapability,
  hasTrueDelays,
  inFieldOfData,
  isStable,
  poll,
  PolymatError,
  Polynomial,
  polynomialGcd,
  range,
  remembered,
  requireCapability,
  requireChoice,
  requireNoMisspeltOptions,
  takeSystem,
  withReferee,
  type Context,
  type Decisions,
  type LinearSystem,
  type Matrix,
  type Model,
  type System,
  type SystemLike,
  type Time,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { ExactLoops } from '../modes/exact/loops.js';
import { floatModeFinder, floatParts } from '../modes/floating/float-modes.js';
import { LOCAL_LOOPS } from '../modes/random-loop.js';
import { modelOf } from '../plant/model.js';
import { standInFor } from '../plant/stand-in.js';
import { refuseInput, type Ports } from '../plant/stations.js';
import { relativeGainsOf, type PairedGains } from './relative-gains.js';

/** The options of `pairings`. */
export interface PairingsOptions extends TimeOptions {
  readonly method?: 'auto';
}

/** One way to close single loops around a square plant. */
export interface Pairing<T> extends PairedGains<T> {
  /** Entry j is the input that output j drives, counted from 1. */
  readonly inputs: number[];
  readonly fixedPolynomial: Polynomial<T>;
  readonly stabilizable: boolean;
}

/** The result of `pairings`. */
export interface PairingsResult<T> {
  /** All m! of them, in the lexicographic order of `inputs`. */
  readonly pairings: Pairing<T>[];
  /** How many have no fixed mode. */
  readonly freeCount: number;
  /** How many have no unstable fixed mode. */
  readonly stabilizableCount: number;
  /** The relative gain array G(0) ∘ G(0)⁻ᵀ, where it exists. */
  readonly rga: Matrix<T> | null;
  /**
   * The `inputs` of the pairing with the least Σ |rga − its permutation matrix|, among the stabilizable
   * ones whose relative gains and index are positive; `null` if there is none.
   */
  readonly recommended: number[] | null;
  /** `unstable-cancellation`, if an interconnection has hidden an unstable mode, and any doubts. */
  readonly warnings: Warning[];
}

type Verdict<T> = Pick<Pairing<T>, 'fixedPolynomial' | 'stabilizable'>;

interface Verdicts<T> {
  /** The number of states. */
  readonly order: number;
  readonly verdicts: Verdict<T>[];
  readonly warnings?: Warning[];
}

const MOST_LOOPS = 7;

/**
 * The fixed polynomial and the relative gains of each single-loop pairing of a square plant with at
 * most 7 inputs, and the one to take. The plant may have delays.
 */
export function pairings<T>(
  plant: SystemLike<T>,
  options: PairingsOptions = {},
  context: Context = {},
): PairingsResult<T> {
  requireNoMisspeltOptions('pairings', options, ['time', 'sampleTime', 'method']);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  const delayed = hasTrueDelays(plant) ? plant : undefined;
  const taken = takeSystem(delayed?.inner ?? plant, options);
  const { system, field, time, withHiddenModes } = taken;
  const { inputs, outputs } = delayed ?? taken;
  requireCapability(field, 'embedding', 'The search for pairings');
  if (inputs !== outputs) {
    refuseInput(
      `Pairings need a square plant, but this one is ${outputs} × ${inputs}. Drop some inputs ` +
        'or outputs, or give stations to fixed-modes.',
    );
  }
  if (inputs > MOST_LOOPS) {
    const message = `Pairings are listed for at most ${MOST_LOOPS} loops, not ${inputs}. Test single ones with fixed-modes.`;
    throw new PolymatError('limit', message);
  }

  const orders = permutations(range(1, inputs + 1));
  const { verdicts, warnings = [] } = delayed
    ? {
        verdicts: inFieldOfData(
          delayedVerdicts(delayed, orders, context),
          field,
          system,
        ) as Verdict<T>[],
      }
    : settleVerdicts(system, orders, time, context);
  const listed = orders.map((order, k) => ({ inputs: order, ...verdicts[k] }));
  const { rga, gains, recommended } = relativeGainsOf(plant, listed, { time }, context);
  return {
    pairings: listed.map((pairing, k) => ({ ...pairing, ...gains[k] })),
    rga,
    recommended,
    freeCount: verdicts.filter(({ fixedPolynomial }) => fixedPolynomial.degree === 0).length,
    stabilizableCount: verdicts.filter(({ stabilizable }) => stabilizable).length,
    warnings: withHiddenModes(warnings, context),
  };
}

export function loopsOf(inputs: readonly number[]): Ports[] {
  return inputs.map((input, output) => ({ inputs: [input - 1], outputs: [output] }));
}

function permutations(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((first, k) =>
    permutations(items.toSpliced(k, 1)).map((rest) => [first, ...rest]),
  );
}

/** The verdicts on a plant with delays, over its exact field. */
function delayedVerdicts<T>(
  plant: LinearSystem<T>,
  orders: readonly number[][],
  context: Context,
): Verdict<unknown>[] {
  const { system, modes } = standInFor(plant, context);
  const ofPlant = remembered(({ fixedPolynomial, stabilizable }: Verdict<unknown>) => ({
    fixedPolynomial: polynomialGcd(fixedPolynomial, modes, context),
    stabilizable,
  }));
  const model = modelOf(system, context);
  return exactVerdicts(model, orders.map(loopsOf), 'continuous', context).map((one) =>
    ofPlant(one),
  );
}

function settleVerdicts<T>(
  system: System<T>,
  orders: readonly number[][],
  time: Time,
  context: Context,
): Verdicts<T> {
  const by =
    (judge: typeof exactVerdicts<T>) =>
    (given: System<T>, inner: Context): Verdicts<T> => {
      const model = modelOf(given, inner);
      return { order: model.A.rows, verdicts: judge(model, orders.map(loopsOf), time, inner) };
    };
  const decisions = ({ order, verdicts }: Verdicts<T>): Decisions => {
    const ofPairings = verdicts.flatMap(
      ({ fixedPolynomial: { field, degree }, stabilizable }, k) => [
        [`the number of modes that the pairing ${orders[k].join(', ')} moves`, order - degree],
        [
          `the verdict on the pairing ${orders[k].join(', ')}`,
          hasCapability(field, 'embedding') ? stabilizable : undefined,
        ],
      ],
    );
    return { 'the order': order, ...Object.fromEntries(ofPairings) };
  };
  const methods = { exact: by(exactVerdicts), floating: by(floatVerdicts), decisions };
  return withReferee(describeSystem(system).field, system, methods, context);
}

/** Each pairing is tested in an image, and each polynomial that occurs is computed exactly once. */
function exactVerdicts<T>(
  model: Model<T>,
  structures: readonly Ports[][],
  time: Time,
  context: Context,
): Verdict<T>[] {
  const loops = new ExactLoops(model, context);
  return loops.inImage((image) => {
    const free = { fixedPolynomial: Polynomial.one(model.A.field), stabilizable: true };
    const seen = [{ image: image.embed(free.fixedPolynomial), verdict: free }];
    return structures.map((stations, k) => {
      poll(context, 'pairings', k, structures.length);
      const common = image.survivors(image.openLoop(), stations, LOCAL_LOOPS, 2);
      const match = seen.find((item) => item.image.equals(common));
      if (match) return match.verdict;
      const fixedPolynomial = loops.fixedPolynomial(stations);
      const hasRoots = hasCapability(fixedPolynomial.field, 'embedding');
      const stabilizable = hasRoots && isStable(fixedPolynomial, time, context);
      const verdict = { fixedPolynomial, stabilizable };
      seen.push({ image: image.embed(fixedPolynomial), verdict });
      return verdict;
    });
  });
}

function floatVerdicts<T>(
  model: Model<T>,
  structures: readonly Ports[][],
  time: Time,
  context: Context,
): Verdict<T>[] {
  const find = floatModeFinder(floatParts(model, context), { method: 'auto', time }, context);
  return structures.map((stations, k) => {
    poll(context, 'pairings', k, structures.length);
    const { fixedPolynomial, stabilizable } = find(stations);
    return { fixedPolynomial, stabilizable };
  });
}
