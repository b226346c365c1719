import {
  dcGain,
  loopEstimator,
  properModel,
  withSignalsOf,
  type LoopSummary,
} from '@polymat/loops';
import {
  hasTrueDelays,
  PolymatError,
  R,
  range,
  rank,
  rationalToNumber,
  requireCapability,
  requireChoice,
  requireKnownOptions,
  system,
  takeSystem,
  toFloats,
  withTrueDelays,
  type Context,
  type Fraction,
  type Model,
  type RationalMatrix,
  type SystemLike,
  type TakenSystem,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { mapModel } from '../plant/model.js';
import { refuseInput } from '../plant/stations.js';
import { channelsOf } from './channels.js';
import { designDecoupler } from './decoupler.js';
import { exactDecoupler, exactLoops, roundedGains, type Gains } from './law.js';
import { boundWarnings, notFound, signWarnings } from './messages.js';
import { choosePairing, requirePairing, requireStabilizable } from './pairing.js';
import { prove } from './proof.js';
import { plantResponse } from './response.js';
import { SampledLoop } from './sampled-loop.js';
import { optimaFrom } from './search.js';
import { TuningSpace } from './space.js';

export const FORMS = ['pi', 'pid'] as const;
export const DECOUPLERS = ['static', 'dynamic'] as const;
export const DEFAULT_PEAK = 1.6;

/** The options of `tune`. */
export interface TuneOptions extends TimeOptions {
  /** Entry j is the input that output j drives, counted from 1. By default the recommended pairing. */
  readonly inputs?: readonly number[];
  /** `pi` by default. */
  readonly form?: 'pi' | 'pid';
  /** The bound on `loopPeak`, above 1; 1.6 by default. */
  readonly peak?: number;
  readonly decoupler?: 'static' | 'dynamic';
}

/** The loop of one output: kp + ki/s + kd·s/(filter·s + 1). In discrete time s is (z − 1)/(T·z). */
export interface LoopGains {
  /** The input that it drives, counted from 1. */
  readonly input: number;
  readonly kp: number;
  readonly ki: number;
  /** Only for `pid`. */
  readonly kd?: number;
  /** The time constant of the derivative's filter, a tenth of kd/kp; only for `pid`. */
  readonly filter?: number;
}

/** The result of `tune`. */
export interface TuneResult {
  readonly loop: LoopSummary;
  /** The integral of the squared errors, summed over a unit step of each reference. */
  readonly cost: number;
  readonly inputs: number[];
  /** By output. */
  readonly gains: LoopGains[];
  /** If one was asked for: the stable and proper matrix from the loops to the inputs of the plant. */
  readonly decoupler?: RationalMatrix<number>;
  /** The controller of u = K·(r − y), with the decoupler. */
  readonly K: RationalMatrix<number>;
  /** K in state space, and its order. */
  readonly controller: Model<number>;
  readonly order: number;
  readonly warnings: Warning[];
}

const OPTIONS = ['inputs', 'form', 'peak', 'decoupler', 'time', 'sampleTime'];

/** The search stays this share of the way from `peak` to 1 inside the bound, for what a grid misses. */
const SLACK = 1e-3;

/**
 * Local PI or PID loops for a square plant, which may have delays. They are proved to stabilize it
 * with a `loopPeak` of at most `peak`, and have the least squared error that the search finds.
 * Refuses with `no-convergence` if it finds none, and with `no-solution` if there can be none.
 */
export function tune<T>(
  given: SystemLike<T>,
  options: TuneOptions = {},
  context: Context = {},
): TuneResult {
  requireKnownOptions('tune', options, OPTIONS);
  const { form = 'pi', peak = DEFAULT_PEAK } = options;
  const { plant, taken } = takePlant(given, options, context);
  const estimate = loopEstimator(plant, context);
  requireFullGainAtRest(plant, context);

  const period = taken.time === 'discrete' ? (taken.sampleTime ?? 1) : undefined;
  const response = plantResponse(plant, period, context);
  const { inputs, warnings } = options.inputs
    ? { inputs: [...options.inputs], warnings: [] }
    : choosePairing(plant, response, options.decoupler !== undefined, context);
  const plain = new SampledLoop(response, { inputs }, response.frequencies);
  const decoupler = options.decoupler && designDecoupler(plant, plain, options.decoupler, context);
  const loop = decoupler
    ? new SampledLoop(response, { inputs, decoupler }, response.frequencies)
    : plain;
  const D = decoupler && exactDecoupler(decoupler, period);
  const controllerOf = (gains: Gains[]): RationalMatrix<Fraction> => {
    const loops = exactLoops(gains, inputs, period);
    return taken.inTime(D ? D.mul(loops, context) : loops);
  };
  const isStable = (gains: Gains[]): boolean =>
    estimate(properModel(controllerOf(gains.map(roundedGains)), context)).stable;
  const inDoubles = (M: RationalMatrix<Fraction>): RationalMatrix<number> =>
    taken.inTime(M.convert(R, rationalToNumber));

  const channels = channelsOf(loop, context);
  const space = new TuningSpace(response, channels, form);
  const search = { loop, space, limit: peak - SLACK * (peak - 1), context };
  let reached = Infinity;
  for (const reversed of range(inputs.length + 1)) {
    for (const optimum of optimaFrom(search, space.starts(reversed), isStable)) {
      const outcome = prove(plant, search, optimum, peak, controllerOf);
      if ('reached' in outcome) {
        reached = Math.min(reached, outcome.reached);
        continue;
      }
      const { gains, K, judged, cost } = outcome;
      const controller = mapModel(judged.controller, (M) => toFloats(M, R));
      return {
        loop: judged.loop,
        cost,
        inputs,
        gains: gains.map((one, j) => ({ input: inputs[j], ...one })),
        ...(D && { decoupler: inDoubles(D) }),
        K: inDoubles(K),
        controller: withSignalsOf(taken, controller),
        order: controller.A.rows,
        warnings: [
          ...warnings,
          ...signWarnings(gains, channels),
          ...space.overruns(gains).flatMap(boundWarnings),
          ...judged.warnings,
        ],
      };
    }
  }
  if (!decoupler && reached === Infinity) requireStabilizable(plant, inputs, context);
  throw notFound({ form, peak, inputs, decoupler }, reached);
}

/** The plant with its true delays, and a rational system with its shape, time and names. */
export function takePlant<T>(
  given: SystemLike<T>,
  { inputs, form = 'pi', peak = DEFAULT_PEAK, decoupler, time, sampleTime }: TuneOptions,
  context: Context,
): { plant: SystemLike<unknown>; taken: TakenSystem<unknown> } {
  requireChoice('form', form, FORMS);
  if (decoupler !== undefined) requireChoice('decoupler', decoupler, DECOUPLERS);
  if (!Number.isFinite(peak) || peak <= 1)
    refuseInput(`peak must be a number above 1, not ${peak}. From 1.2 to 2 is usual.`);
  const plant = system<unknown>(withTrueDelays<unknown>(given), { time, sampleTime }, context);
  const size = plant.outputs;
  if (size !== plant.inputs || size === 0) {
    refuseInput(
      `Single loops need a square plant with an input, but this one is ${size} × ${plant.inputs}. Select as many inputs as outputs.`,
    );
  }
  const all = range(1, size + 1);
  const taken = takeSystem(hasTrueDelays(plant) ? plant.inner.select(all, all) : plant);
  requireCapability(taken.field, 'real', 'Tuning loops');
  if (inputs !== undefined) requirePairing(inputs, size);
  return { plant, taken };
}

/** A zero at rest would cancel an integrator of the loops. */
function requireFullGainAtRest(plant: SystemLike<unknown>, context: Context): void {
  const gain = dcGain(plant, {}, context);
  if (!gain || rank(gain, {}, context).rank === gain.rows) return;
  throw new PolymatError(
    'no-solution',
    'The gain of the plant at rest is singular, so no controller holds every output at its reference, ' +
      'and an integrator would run away. Drop a loop, or choose other inputs or outputs.',
  );
}
