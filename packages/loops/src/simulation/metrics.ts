import { maximum, range, rankTolerance } from '@polymat/poly-core';
import { RESOLUTION } from '../trajectories/trajectory.js';
import { SETTLING_BAND, type Settling } from './horizon.js';
import { GRID_TOLERANCE, VALUE_ACCURACY } from './survey.js';

/** What a step does to one output, whatever times were asked for. All is `null` if it never settles. */
export interface StepMetrics {
  readonly final: number | null;
  /** In percent of `final`. It and `riseTime` are `null` if that is 0. */
  readonly overshoot: number | null;
  /** From 10 to 90% of `final`. */
  readonly riseTime: number | null;
  /** From then on the output stays within 2% of `final`, or of `peak` if `final` is 0. */
  readonly settlingTime: number | null;
  /** The value of largest modulus. */
  readonly peak: number | null;
  /** When it is reached; `null` if the output only tends to it. */
  readonly peakTime: number | null;
}

export const NEVER_SETTLES: StepMetrics = {
  final: null,
  overshoot: null,
  riseTime: null,
  settlingTime: null,
  peak: null,
  peakTime: null,
};

const [RISE_START, RISE_END] = [0.1, 0.9];

/** A function of time, with its values at the times of a survey. */
interface Curve {
  readonly times: readonly number[];
  readonly values: readonly number[];
  readonly discrete: boolean;
  at(t: number): number;
}

/** The metrics of one signal of a survey, located on the signal itself, between the samples. */
export function stepMetrics(
  { survey, finals, outcome }: Settling,
  signal: number,
  valueAt: (t: number) => number,
  discrete: boolean,
): StepMetrics {
  if (outcome === 'diverging') return NEVER_SETTLES;
  const curveOf = (f: (y: number) => number): Curve => ({
    times: survey.times,
    values: survey.values.map((values) => f(values[signal])),
    discrete,
    at: (t) => f(valueAt(t)),
  });
  const top = highestPoint(curveOf(Math.abs));
  const given = finals[signal];
  const final = Math.abs(given) > rankTolerance(1) * top.value ? given : 0;
  const isReached = top.value > Math.abs(final) * (1 + VALUE_ACCURACY);
  const hasLevel = Math.abs(final) > VALUE_ACCURACY * top.value;
  const level = hasLevel ? Math.abs(final) : Math.max(top.value, survey.floorOf(signal));

  const distance = curveOf((y) => Math.abs(y - final) / level || 0);
  const progress = curveOf((y) => y / final);
  const excess = hasLevel ? highestPoint(progress).value - 1 : 0;
  const [start, end] = [RISE_START, RISE_END].map((share) =>
    hasLevel ? crossing(progress, share, 'first') : undefined,
  );
  return {
    final,
    overshoot: hasLevel ? (excess > VALUE_ACCURACY ? 100 * excess : 0) : null,
    riseTime: start === undefined || end === undefined ? null : end - start,
    settlingTime: outcome === 'settled' ? (crossing(distance, SETTLING_BAND, 'last') ?? 0) : null,
    peak: isReached ? valueAt(top.time) : final,
    peakTime: isReached ? top.time : null,
  };
}

interface Point {
  readonly time: number;
  readonly value: number;
}

/** A summit between the samples is above them by at most this share. It is four times their estimate. */
const SLACK = 4 * GRID_TOLERANCE;
/** Summits of nearly one height, as of an undamped mode, are searched only so often. */
const MOST_SUMMITS = 16;

function isSummit({ values }: Curve, k: number): boolean {
  return (k === 0 || values[k] > values[k - 1]) && !(values[k] < values[k + 1]);
}

function highestPoint(curve: Curve): Point {
  const { times, values } = curve;
  const highest = maximum(values);
  const summits = range(times.length)
    .filter((k) => isSummit(curve, k) && values[k] >= highest - SLACK * Math.abs(highest))
    .slice(0, MOST_SUMMITS);
  return [...summits, values.indexOf(highest)]
    .filter((k, place, all) => all.indexOf(k) === place)
    .map((k) => summitNear(curve, k))
    .reduce((best, point) => (point.value > best.value ? point : best));
}

/** The value at a summit is flat in the time, so half of the digits of that give all of it. */
const SUMMIT_RESOLUTION = Math.sqrt(Number.EPSILON);

/** Halves the wider side of the best point between the neighbours of a sample. */
function summitNear({ times, values, discrete, at }: Curve, k: number): Point {
  let [low, high] = [times[Math.max(k - 1, 0)], times[k + 1] ?? times[k]];
  let best = { time: times[k], value: values[k] };
  const resolution = discrete ? 1 : Math.max(SUMMIT_RESOLUTION * (high - low), RESOLUTION * high);
  while (Math.max(best.time - low, high - best.time) > resolution) {
    const isLeft = best.time - low > high - best.time;
    const time = between(best.time, isLeft ? low : high, discrete);
    const point = { time, value: at(time) };
    const isBetter = point.value > best.value;
    const dropped = isBetter ? best.time : time;
    if (isLeft === isBetter) high = dropped;
    else low = dropped;
    if (isBetter) best = point;
  }
  return best;
}

/** The first time at which a curve is at a level or above, or the time from which on it stays below. */
function crossing(curve: Curve, level: number, which: 'first' | 'last'): number | undefined {
  const { times, values, discrete, at } = curve;
  const order = which === 'first' ? range(times.length) : range(times.length).reverse();
  for (const k of order) {
    const mayTouch = values[k] < level && values[k] > level - SLACK && isSummit(curve, k);
    const point = mayTouch ? summitNear(curve, k) : { time: times[k], value: values[k] };
    if (point.value < level) continue;
    let [above, below] = [point.time, times[which === 'first' ? k - 1 : k + 1] ?? point.time];
    while (Math.abs(above - below) > (discrete ? 1 : RESOLUTION * Math.max(above, below))) {
      const time = between(above, below, discrete);
      if (time === above || time === below) break;
      if (at(time) >= level) above = time;
      else below = time;
    }
    return which === 'first' ? above : below;
  }
  return undefined;
}

function between(a: number, b: number, discrete: boolean): number {
  return discrete ? Math.floor((a + b) / 2) : (a + b) / 2;
}
