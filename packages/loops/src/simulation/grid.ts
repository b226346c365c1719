import { ascending, range } from '@polymat/poly-core';
import { RESOLUTION, type Trajectory } from '../trajectories/trajectory.js';
import { GRID_TOLERANCE, type Samples, type Survey } from './survey.js';

/** Every grid holds the ends of this many equal intervals. */
const EVEN_INTERVALS = 200;
/** Up to this horizon, a discrete response has every sample. */
const ALL_SAMPLES = 2000;
/** The most times that a survey adds. */
export const MOST_TIMES = 20_000;

export function samplesAt(trajectory: Trajectory, times: readonly number[]): Samples {
  return { times, values: times.map((t) => trajectory.at(t)) };
}

/** The samples that a plot up to the horizon needs, and the time up to which there were enough. */
export function neededSamples(survey: Survey, horizon: number): Samples & { reached: number } {
  const { times, values } = survey;
  const allowed = survey.ranges.map((size) => (size * GRID_TOLERANCE) / 4);
  const kept = [0];
  // The slopes from the last kept sample at which a line passes near all the skipped ones.
  let slopes = allowed.map(() => ({ low: -Infinity, high: Infinity }));
  let k = 1;
  for (; k < times.length && times[k - 1] < horizon && kept.length < MOST_TIMES; k++) {
    const slopeTo = (i: number, offset: number): number => {
      const anchor = kept[kept.length - 1];
      return (values[k][i] + offset - values[anchor][i]) / (times[k] - times[anchor]);
    };
    if (slopes.some(({ low, high }, i) => slopeTo(i, 0) < low || slopeTo(i, 0) > high)) {
      kept.push(k - 1);
      slopes = slopes.map(() => ({ low: -Infinity, high: Infinity }));
    }
    slopes = slopes.map(({ low, high }, i) => ({
      low: Math.max(low, slopeTo(i, -allowed[i])),
      high: Math.min(high, slopeTo(i, allowed[i])),
    }));
  }
  return {
    times: kept.map((place) => times[place]),
    values: kept.map((place) => values[place]),
    reached: Math.min(times[k - 1], horizon),
  };
}

/** The needed samples up to the horizon, among an even grid and some further times. */
export function completeGrid(
  trajectory: Trajectory,
  needed: Samples,
  horizon: number,
  further: readonly number[],
  discrete: boolean,
): Samples {
  const count = discrete && horizon <= ALL_SAMPLES ? horizon : EVEN_INTERVALS;
  const even = range(count + 1).map((k) => (horizon * k) / count);
  const known = new Map(needed.times.map((t, k) => [t, needed.values[k]]));
  const all = [...needed.times, ...further, ...even.map(discrete ? Math.round : asTyped)];
  const times = ascending(all.filter((t) => t < horizon))
    .concat(horizon)
    .filter((t, k, sorted) => !(sorted[k + 1] - t <= (RESOLUTION / 4) * t));
  return { times, values: times.map((t) => known.get(t) ?? trajectory.at(t)) };
}

/** A product of short decimals without its rounding error, so that 3·0.1 is 0.3. */
export function asTyped(time: number): number {
  return Number(time.toPrecision(15));
}
