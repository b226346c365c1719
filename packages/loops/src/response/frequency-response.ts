import {
  accurateResponseFunction,
  C,
  describeSystem,
  frobeniusNorm,
  hasTrueDelays,
  type Matrix,
  maximum,
  poll,
  PolymatError,
  requireCapability,
  requireKnownOptions,
  singularValues,
  sum,
  system,
  tabulate,
  takeSystem,
  toFloats,
  type Complex,
  type Context,
  type LinearSystem,
  type System,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { boundaryPoint } from '../models/probes.js';
import { dcGain } from './dc-gain.js';
import { bandOf, gridOf } from './grid.js';
import { landmarksOf } from './landmarks.js';
import { noiseWarnings, type Response } from './noise.js';
import { nearestPhases, phasesNear, track, type Tracked } from './track.js';

/** The options of `frequencyResponse`. */
export interface FrequencyResponseOptions extends TimeOptions {
  /**
   * In rad/s, or in radians a sample without a sample time. By default they span the poles and the
   * zeros, with more points at each resonance and notch.
   */
  readonly frequencies?: readonly number[];
}

/** The result of `frequencyResponse`. At a pole the values are `null`. */
export interface FrequencyResponseResult {
  readonly frequencies: number[];
  /** By frequency, in descending order. */
  readonly singularValues: (number | null)[][];
  /** A ratio, by output, input and frequency. */
  readonly magnitude: (number | null)[][][];
  /** In degrees, likewise. It is continuous from rest, however far apart the frequencies are. */
  readonly phase: (number | null)[][][];
  /** `ill-conditioned`, with the frequencies at which rounding errors show. */
  readonly warnings: Warning[];
}

/** A system, parted into what is followed point by point, and delays whose phase is known. */
interface Parts {
  readonly followed: SystemLike<unknown>;
  /** A rational system with about the poles and zeros of `followed`. */
  readonly rational: System<unknown>;
  /** By entry, row after row; none if the delays lie inside `followed`. */
  readonly lags?: readonly number[];
  readonly innerDelays: readonly number[];
}

/** A default sweep through delays inside a system ends after this many quarter turns of them. */
const DEFAULT_QUARTER_TURNS = 1000;

/**
 * The Bode and singular-value data of a real system, with its true delays. It may be improper, or a
 * descriptor model. Of a large model, one Hessenberg form serves all frequencies.
 */
export function frequencyResponse<T>(
  given: SystemLike<T>,
  options: FrequencyResponseOptions = {},
  context: Context = {},
): FrequencyResponseResult {
  requireKnownOptions('frequencyResponse', options, ['frequencies', 'time', 'sampleTime']);
  const { frequencies: asked, ...timing } = options;
  if (asked !== undefined) requireFrequencies(asked);
  const parts = partsOf(given as SystemLike<unknown>, timing, context);
  const { time, sampleTime = 1 } = takeSystem(parts.rational);
  const discrete = time === 'discrete';

  const atPoint = accurateResponseFunction(parts.followed, context);
  const response: Response = (s) => atPoint(discrete ? exponential(s) : s);
  const angles = asked?.map((frequency) => frequency * sampleTime);
  const path = pathOf(parts, response, discrete, angles, context);
  const samples = angles?.map((frequency, k): Tracked | null => {
    poll(context, 'frequencies', k, angles.length);
    const value =
      response({ re: 0, im: frequency }) ?? (frequency === 0 ? atRest(parts, context) : null);
    if (!value || path.length === 0) return null;
    return { frequency, value, phases: nearestPhases(phasesNear(path, frequency), value) };
  });
  const frequencies = asked ? [...asked] : path.map(({ frequency }) => frequency / sampleTime);
  const delayed = (samples ?? path).map((sample) => sample && withLags(sample, parts.lags));
  const size = hasTrueDelays(given) ? given : describeSystem(given);
  const values = (samples ?? path).filter((sample) => sample !== null);
  return {
    ...tabulated(frequencies, delayed, size, context),
    warnings: noiseWarnings(response, values, sampleTime),
  };
}

function requireFrequencies(frequencies: readonly number[]): void {
  const isList = Array.isArray(frequencies) && frequencies.length > 0;
  if (isList && frequencies.every((frequency) => Number.isFinite(frequency) && frequency >= 0))
    return;
  throw new PolymatError(
    'bad-input',
    'frequencies must be a list of finite numbers that are not negative, such as [0.1, 1, 10].',
  );
}

function partsOf(given: SystemLike<unknown>, timing: TimeOptions, context: Context): Parts {
  const { system: rational, field } = takeSystem(
    hasTrueDelays(given) ? given.inner : given,
    timing,
  );
  requireCapability(field, 'real', 'A frequency response');
  if (!hasTrueDelays(given)) return { followed: rational, rational, innerDelays: [] };

  const delayed = system<unknown>(given, timing, context);
  const lags = entryDelays(delayed);
  if (lags) {
    const followed = delayed.withoutDelays(context);
    return { followed, rational: followed, lags, innerDelays: [] };
  }
  const { innerDelays } = delayed;
  const predicts = innerDelays.some((delay) => delay < 0);
  return {
    followed: delayed,
    rational: predicts ? rational : delayed.pade(1, context),
    innerDelays,
  };
}

/** The one delay of each entry, unless the system has a sum or a loop of delays. */
function entryDelays(delayed: LinearSystem<unknown>): number[] | undefined {
  try {
    return delayed.delays.flat();
  } catch (error) {
    if (error instanceof PolymatError && error.code === 'bad-input') return undefined;
    throw error;
  }
}

/** The response from rest up to the highest frequency that is asked for, or over its whole band. */
function pathOf(
  { rational, lags = [], innerDelays }: Parts,
  response: Response,
  discrete: boolean,
  asked: readonly number[] | undefined,
  context: Context,
): Tracked[] {
  const { roots, degree } = landmarksOf(rational, discrete, context);
  const corners = lags.filter(Boolean).map((lag) => ({ re: 1 / lag, im: 0 }));
  const [low, high] = bandOf([...roots, ...corners], discrete ? Math.PI : Infinity);
  // Delays and powers of z turn the phase evenly, and without end.
  const rate = discrete ? degree : sum(innerDelays.map(Math.abs));
  const quarterTurn = Math.PI / 2 / rate;
  const highest = asked && maximum(asked, 2 * low);
  const last = highest ?? (discrete ? high : Math.min(high, DEFAULT_QUARTER_TURNS * quarterTurn));
  const images = discrete ? periodicImages(roots, last) : roots;
  return track(response, gridOf([low, last], images, quarterTurn), context);
}

/** Past this many periods, resonances are left to be found by the halving of steps. */
const MOST_PERIODS = 100;

/** The values of ln z up to a frequency beyond Nyquist's. */
function periodicImages(roots: readonly Complex[], last: number): Complex[] {
  const periods = Math.min(Math.floor(last / (2 * Math.PI) + 1.5), MOST_PERIODS);
  return tabulate(periods, (k) =>
    roots.map(({ re, im }) => ({ re, im: im + 2 * Math.PI * k })),
  ).flat();
}

function exponential({ re, im }: Complex): Complex {
  return C.mul(C.fromNumber(Math.exp(re)), boundaryPoint(im, true));
}

/** A mode at rest need not be a pole: it may be hidden, or lie in a loop through a delay. */
function atRest({ followed }: Parts, context: Context): Matrix<Complex> | null {
  const gain = dcGain(followed, {}, context);
  return gain && toFloats(gain, C);
}

function withLags(sample: Tracked, lags: readonly number[] | undefined): Tracked {
  if (!lags) return sample;
  const { frequency, value, phases } = sample;
  const turns = lags.map((lag, k) => (C.isZero(value.entries[k]) ? 0 : -frequency * lag));
  return {
    frequency,
    value: value.map((z, i, j) =>
      C.mul(z, exponential({ re: 0, im: turns[i * value.columns + j] })),
    ),
    phases: phases.map((phase, k) => phase + turns[k]),
  };
}

function tabulated(
  frequencies: number[],
  samples: readonly (Tracked | null)[],
  { outputs, inputs }: { readonly outputs: number; readonly inputs: number },
  context: Context,
): Omit<FrequencyResponseResult, 'warnings'> {
  const byEntry = (pick: (sample: Tracked, k: number) => number): (number | null)[][][] =>
    tabulate(outputs, (i) =>
      tabulate(inputs, (j) => samples.map((sample) => sample && pick(sample, i * inputs + j))),
    );
  const rank = Math.min(outputs, inputs);
  return {
    frequencies,
    singularValues: samples.map((sample) => {
      if (!sample || rank === 0) return tabulate(rank, () => null);
      return rank === 1 ? [frobeniusNorm(sample.value)] : singularValues(sample.value, context);
    }),
    magnitude: byEntry(({ value }, k) => C.abs(value.entries[k])),
    phase: byEntry(({ phases }, k) => (phases[k] * 180) / Math.PI + 0),
  };
}
