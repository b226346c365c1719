import { range, C as complexes, maximum, type Context } from '@polymat/poly-core';
import { HARMLESS_ERROR } from '../models/in-doubles.js';
import { unlessRefused } from '../models/refusal.js';
import type { Trajectory } from '../trajectories/trajectory.js';
import type { Outlook } from './outlook.js';
import { GRID_TOLERANCE, Survey } from './survey.js';

/** A response has settled once it stays within this share of its final value. */
export const SETTLING_BAND = 0.02;

/** After half this many time constants a simple mode is well inside the `GRID_TOLERANCE`. */
const LIFETIMES = 16;

/** A survey of signals that tend to their `finals`, and whether it has reached their settling. */
export interface Settling {
  readonly survey: Survey;
  readonly finals: readonly number[];
  /** `diverging` belies the estimated poles of a loop with delays. */
  readonly outcome: 'settled' | 'unfinished' | 'diverging';
}

/** Follows the signals of a stable system until they have stayed at rest for half of the time. */
export function followToRest(
  trajectory: Trajectory,
  finals: readonly number[],
  { poles, lag }: Outlook,
  discrete: boolean,
  context: Context,
): Settling {
  const survey = new Survey(trajectory, discrete, finals, context);
  const lifetimes = poles.map(({ re }) => LIFETIMES / -re);
  const first = maximum(lifetimes, 0) + 3 * lag || 1;
  let before = finals.map(() => Infinity);
  for (let end = 2 ** Math.ceil(Math.log2(first)); ; end *= 2) {
    if (!survey.extendTo(discrete ? Math.ceil(end) : end))
      return { survey, finals, outcome: 'unfinished' };
    const late = survey.values.filter((_, k) => survey.times[k] >= survey.end / 2);
    const gaps = finals.map((final, i) => maximum(late.map((all) => Math.abs(all[i] - final))));
    const isOff = (i: number): boolean => gaps[i] > GRID_TOLERANCE * survey.levelOf(i);
    for (const i of range(finals.length).filter(isOff)) {
      if (gaps[i] < (1 - GRID_TOLERANCE) * before[i]) continue;
      // An entry that is zero in exact terms ends at the rounding errors of the others.
      const isNoise = gaps[i] <= HARMLESS_ERROR * maximum(survey.ranges);
      if (!isNoise) return { survey, finals, outcome: 'diverging' };
      survey.noise[i] = gaps[i];
    }
    if (!range(finals.length).some(isOff)) return { survey, finals, outcome: 'settled' };
    before = gaps;
  }
}

/** The share of its range that a signal has still to go when its plot looks flat. */
const LOOKS_FLAT = 0.005;
/** A plot shows that flat part for a quarter of the time before it. */
const WITH_REST = 1.25;

/** The time in which all signals come to rest, and a little more; 0 if they are constant. */
export function horizonAtRest({ survey, finals }: Settling): number {
  const allowed = finals.map((_, i) =>
    Math.min(
      LOOKS_FLAT * Math.max(survey.ranges[i], survey.floorOf(i)),
      SETTLING_BAND * survey.levelOf(i),
    ),
  );
  const last = survey.values.findLastIndex((values) =>
    values.some((value, i) => Math.abs(value - finals[i]) > allowed[i]),
  );
  return last < 0 ? 0 : WITH_REST * (survey.times[last + 1] ?? survey.end);
}

/** A system that is not stable is followed for so many time constants, or periods of an undamped mode. */
const [GROWTH_CONSTANTS, DECAY_CONSTANTS, PERIODS] = [3, 7, 10];

/** Rounding moves a triple pole on the boundary by this share of the fastest one. */
const DRIFT = Math.cbrt(Number.EPSILON);

/** The time that shows the fastest growth, or else all that decays or swings; 0 if nothing does. */
export function horizonOfGrowth({ poles, lag }: Outlook, discrete: boolean): number {
  const radius = discrete ? 1 : maximum(poles.map(complexes.abs), 0);
  const moving = poles.filter((pole) => pole.re < 0 || complexes.abs(pole) > DRIFT * radius);
  const growth = maximum(
    moving.map(({ re, im }) => (re > DRIFT * Math.abs(im) ? re : 0)),
    0,
  );
  const lifetimes = moving.map(({ re, im }) =>
    Math.min(DECAY_CONSTANTS / Math.abs(re), (2 * Math.PI * PERIODS) / Math.abs(im)),
  );
  if (growth > 0) return GROWTH_CONSTANTS / growth + lag;
  return Math.max(maximum(lifetimes, 0) + lag, DECAY_CONSTANTS * lag);
}

/** A signal that grows by more than this in the second half of a plot shows only as a wall at its end. */
const STEEPEST_GROWTH = 1e4;

/** The largest value shortly before a time. It takes several, since a swing may pass through 0 at one. */
function sizeBefore(trajectory: Trajectory, t: number, discrete: boolean): number {
  const times = [0.7, 0.85, 1].map((share) => (discrete ? Math.floor(share * t) : share * t));
  const values = unlessRefused('limit', () => times.flatMap((time) => trajectory.at(time)));
  return values ? maximum(values.map(Math.abs), 0) : Infinity;
}

/** A round horizon, but a shorter one for as long as a signal overflows or grows too steeply before it. */
export function beforeBlowUp(trajectory: Trajectory, horizon: number, discrete: boolean): number {
  const rounded = roundedHorizon(horizon, discrete);
  const [early, late, last] = [horizon / 2, horizon, rounded].map((t) =>
    sizeBefore(trajectory, t, discrete),
  );
  const isSteep = (from: number, to: number): boolean =>
    to === Infinity || (from > 0 && to > STEEPEST_GROWTH * from);
  if (isSteep(early, late) && horizon > 0) return beforeBlowUp(trajectory, horizon / 2, discrete);
  if (horizon === 0 || !isSteep(late, last)) return rounded;
  return discrete ? Math.ceil(horizon) : horizon;
}

/** The horizon where nothing sets one, and the least one in samples. */
const PLAIN_HORIZON = 10;

/** Upwards to two digits. */
export function roundedHorizon(horizon: number, discrete: boolean): number {
  if (horizon === 0 || (discrete && horizon < PLAIN_HORIZON)) return PLAIN_HORIZON;
  const unit = 10 ** (Math.floor(Math.log10(horizon)) - 1);
  return Number((Math.ceil(horizon / unit) * unit).toPrecision(2));
}
