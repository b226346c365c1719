import { PolymatError, range } from '@polymat/poly-core';
import { SAME_TIME } from '../sampling/delayed-parts.js';
import { plus } from './sparse-rows.js';

/** Some signals as functions of the time from 0, in seconds or in samples. */
export interface Trajectory {
  /** Where a signal jumps, this is its value just after t. */
  at(t: number): readonly number[];
  /** A later time, such that no transient starts and ends between the two. */
  reach(t: number): number;
}

/** What drives a system that is at rest before time 0. */
export interface Excitation {
  /** For each input, the weight with which its column of B is added to the state at time 0. */
  readonly kick?: readonly number[];
  /** Ascending. The inputs are 0 before the first, and hold each list of values until the next. */
  readonly changes: readonly { readonly time: number; readonly values: readonly number[] }[];
}

/** Times that differ by less than this share are one. It leaves 12 bits to sums of many delays. */
export const RESOLUTION = 2 ** -40;

/** The signals of all, one list after the other. */
export function stacked(trajectories: readonly Trajectory[]): Trajectory {
  return {
    at: (t) => ([] as number[]).concat(...trajectories.map((one) => one.at(t))),
    reach: (t) => Math.min(...trajectories.map((one) => one.reach(t))),
  };
}

/** The sum of trajectories of `size` signals. */
export function superposed(trajectories: readonly Trajectory[], size: number): Trajectory {
  const zeros = range(size).map(() => 0);
  return {
    at: (t) => trajectories.reduce((total, one) => plus(total, one.at(t)), zeros),
    reach: stacked(trajectories).reach,
  };
}

/** The `shown` signals after a delay, and zeros for the others. */
export function delayed(source: Trajectory, delay: number, shown: readonly boolean[]): Trajectory {
  // A jump stays ahead of a time that is meant to be its own, however the difference is rounded.
  const lagged = (t: number): number => (delay === 0 ? t : t - delay + SAME_TIME * t);
  return {
    at(t) {
      const values = lagged(t) < 0 ? undefined : source.at(lagged(t));
      return shown.map((isShown, i) => (isShown && values ? values[i] : 0));
    },
    reach: (t) => (lagged(t) < 0 ? delay : delay + source.reach(lagged(t))),
  };
}

export function overflow(): PolymatError {
  const message = 'The response grows past the range of double precision. Give a shorter duration.';
  return new PolymatError('limit', message);
}

/** The last position whose ascending key is at most the value, or −1. */
export function lastAtMost(count: number, keyOf: (k: number) => number, value: number): number {
  let [low, high] = [-1, count];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (keyOf(middle) <= value) low = middle;
    else high = middle;
  }
  return low;
}
