import {
  C,
  lazy,
  maximum,
  poll,
  range,
  type Complex,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { between } from '../peaks/sweep.js';
import type { FrequencyGrid } from './grid.js';
import { noiseOf, type Response, type Value } from './noise.js';

/** A value of a response, with the phase of each entry in radians, row after row. */
export interface Tracked extends Value {
  readonly phases: readonly number[];
}

/** A step is halved if an entry turns by more than 60° in one of its halves… */
const LARGEST_TURN = Math.PI / 3;

/** …or if its gain in the middle is 1 dB off the straight line of a Bode plot. */
const LARGEST_BEND = Math.LN10 / 20;

/** A step that is still rough at this share of its frequency has a root on the boundary. */
const NARROWEST_STEP = 2 ** -26;

/** An entry counts if it is this many times its rounding error, which no step would make smooth. */
const ABOVE_THE_NOISE = 2 ** 10;

/** Rounding errors that no nudge stirs could ask for steps without end. A root takes some 50 values. */
const MOST_GROWTH = 100;

/** The points of a half circle around a root on the boundary. They follow one of up to sevenfold order. */
const DETOUR = 8;

/**
 * A response along a grid, with more points wherever it changes fast, and with continuous phases.
 * These start near 90° times the slope of the gain. As in Nyquist's contour, a root on the boundary
 * is passed on its right: a pole takes 180°, and a zero gives them.
 */
export function track(response: Response, grid: FrequencyGrid, context: Context): Tracked[] {
  let done = 0;
  const valueAt = (frequency: number): Value[] => {
    poll(context, 'frequencies', done++);
    const value = response({ re: 0, im: frequency });
    return value ? [{ frequency, value }] : [];
  };
  const coarse = grid.frequencies.flatMap(valueAt);
  if (coarse.length === 0) return [];
  const mostValues = MOST_GROWTH * coarse.length;
  const path = [{ ...coarse[0], phases: startingPhases(coarse) }];

  const advance = (end: Value): void => {
    const start = path[path.length - 1];
    const [low, high] = [start.frequency, end.frequency];
    const isSingular =
      high - low < NARROWEST_STEP * high || grid.singular.some((at) => low < at && at < high);
    const [middle] = isSingular ? [] : valueAt(between(low, high));
    if (middle && done < mostValues && isRough([start, middle, end], response)) {
      advance(middle);
      advance(end);
      return;
    }
    const way = middle ? [middle.value] : detour(response, low, high);
    path.push({ ...end, phases: [...way, end.value].reduce(nearestPhases, start.phases) });
  };
  coarse.slice(1).forEach(advance);
  return path;
}

/** The phases of the entries, each in the turn that is nearest to a given one. */
export function nearestPhases(near: readonly number[], value: Matrix<Complex>): number[] {
  return value.entries.map((z, k) => (C.isZero(z) ? near[k] : near[k] + turnFrom(near[k], z)));
}

function turnFrom(angle: number, { re, im }: Complex): number {
  // Adding 0 makes the phase of a negative number 180°, whichever sign its zero has.
  const turn = Math.atan2(im + 0, re) - angle;
  return turn + 2 * Math.PI * Math.floor((Math.PI - turn) / (2 * Math.PI));
}

function startingPhases([first, second = first]: readonly Value[]): number[] {
  const run = Math.log(second.frequency / first.frequency);
  const slopes = first.value.entries.map((z, k) => {
    const slope = Math.log(C.abs(second.value.entries[k]) / C.abs(z)) / run;
    return Number.isFinite(slope) ? Math.round(slope) : 0;
  });
  return nearestPhases(
    slopes.map((slope) => (slope * Math.PI) / 2),
    first.value,
  );
}

function isRough(values: readonly Value[], response: Response): boolean {
  const noise = lazy(() => noiseOf(response, values[1]));
  return values[1].value.entries.some((middle, k) => {
    const [first, , last] = values.map(({ value }) => value.entries[k]);
    const sizes = [first, middle, last].map((z) => C.abs(z));
    // Where rounding leaves a value of 0, there is nothing to follow.
    if (sizes[1] === 0 || sizes[0] + sizes[2] === 0) return false;
    const bend = Math.log(sizes[1]) - (Math.log(sizes[0]) + Math.log(sizes[2])) / 2;
    const angle = Math.atan2(middle.im, middle.re);
    const turn = maximum([first, last].map((z) => Math.abs(turnFrom(angle, z))));
    const isUneven = turn > LARGEST_TURN || Math.abs(bend) > LARGEST_BEND;
    return isUneven && sizes[1] > ABOVE_THE_NOISE * noise()[k];
  });
}

/** The values on the half circle to the right of a step. */
function detour(response: Response, low: number, high: number): Matrix<Complex>[] {
  const radius = (high - low) / 2;
  return range(1, DETOUR).flatMap((k) => {
    const angle = (k * Math.PI) / DETOUR;
    const s = { re: radius * Math.sin(angle), im: low + radius * (1 - Math.cos(angle)) };
    return response(s) ?? [];
  });
}

/** The phases that a path has near a frequency: on the line between its neighbours, or at its end. */
export function phasesNear(path: readonly Tracked[], frequency: number): readonly number[] {
  let [below, above] = [0, path.length - 1];
  if (frequency <= path[below].frequency) return path[below].phases;
  if (frequency >= path[above].frequency) return path[above].phases;
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (path[middle].frequency <= frequency) below = middle;
    else above = middle;
  }
  const [left, right] = [path[below], path[above]];
  const share = (frequency - left.frequency) / (right.frequency - left.frequency);
  return left.phases.map((phase, k) => phase + share * (right.phases[k] - phase));
}
