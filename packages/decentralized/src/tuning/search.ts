// The least cost under a bound on the peak, on one grid: a quadratic penalty of growing weight.
import { poll, type Context } from '@polymat/poly-core';
import { descend } from './descent.js';
import type { Gains } from './law.js';
import type { SampledLoop } from './sampled-loop.js';
import type { Tuning, TuningSpace } from './space.js';

export interface Search {
  readonly loop: SampledLoop;
  readonly space: TuningSpace;
  /** The bound on the peak. */
  readonly limit: number;
  readonly context: Context;
}

/** With the last weight, a bound is passed by about 10⁻⁵ times its Lagrange multiplier. */
const PENALTIES = [10, 1e3, 1e5];
const MOST_STARTS = 4;
/** Starts that are tested for stability, of one winding and in all. */
const TESTS_PER_WINDING = 3;
const MOST_TESTS = 24;

/** Local optima from the stable ones among some starts, with the best first. */
export function optimaFrom(
  search: Search,
  starts: readonly Tuning[],
  isStable: (gains: Gains[]) => boolean,
): Tuning[] {
  const strictest = PENALTIES[PENALTIES.length - 1];
  return spread(stableStarts(search, starts, isStable))
    .map((start) => improve(search, start))
    .map((tuning) => ({ tuning, ...rate(search, tuning, strictest) }))
    .sort((a, b) => a.merit - b.merit)
    .map(({ tuning }) => tuning);
}

/** Descends from a stable tuning. By Nyquist's criterion it stays stable while its winding stays. */
export function improve(search: Search, start: Tuning): Tuning {
  const { signs } = start;
  const stable = rate(search, start, 0).winding;
  let count = 0;
  const point = PENALTIES.reduce(
    (from, penalty) =>
      descend((trial) => {
        poll(search.context, 'tunings', count++);
        const { merit, winding } = rate(search, { signs, point: trial }, penalty);
        return Math.abs(winding - stable) < Math.PI ? merit : Infinity;
      }, from),
    start.point,
  );
  return { signs, point };
}

function rate(
  { loop, space, limit }: Search,
  tuning: Tuning,
  penalty: number,
): { merit: number; winding: number } {
  const gains = space.gainsOf(tuning);
  const { cost, excess, winding } = loop.figures(gains, limit);
  return { merit: Math.log(cost) + penalty * (excess + space.excess(gains)), winding };
}

/**
 * The stable starts, with the best first. All have one winding, and no other loop has a larger one.
 * So the windings are tested from the top, and the unstable poles of the plant need not be counted.
 */
function stableStarts(
  search: Search,
  starts: readonly Tuning[],
  isStable: (gains: Gains[]) => boolean,
): Tuning[] {
  let left = starts
    .map((tuning, k) => {
      poll(search.context, 'starts', k, starts.length);
      return { tuning, ...rate(search, tuning, PENALTIES[0]) };
    })
    .filter(({ merit }) => Number.isFinite(merit))
    .sort((a, b) => a.merit - b.merit);
  for (let tests = 0; left.length > 0 && tests < MOST_TESTS; tests += TESTS_PER_WINDING) {
    const top = left.reduce((most, { winding }) => Math.max(most, winding), -Infinity);
    const isAtTop = ({ winding }: { winding: number }): boolean => winding > top - Math.PI / 2;
    const alike = left.filter(isAtTop).map(({ tuning }) => tuning);
    const first = alike
      .slice(0, TESTS_PER_WINDING)
      .findIndex((tuning) => isStable(search.space.gainsOf(tuning)));
    if (first >= 0) return alike.slice(first);
    left = left.filter((start) => !isAtTop(start));
  }
  return [];
}

/** The first few that differ from each other in a sign, or in a gain by more than a factor e. */
function spread(tunings: readonly Tuning[]): Tuning[] {
  const differ = (a: Tuning, b: Tuning): boolean =>
    a.signs.some((sign, j) => sign !== b.signs[j]) ||
    a.point.some((x, k) => Math.abs(x - b.point[k]) > 1);
  const chosen: Tuning[] = [];
  for (const tuning of tunings) {
    if (chosen.length < MOST_STARTS && chosen.every((other) => differ(tuning, other)))
      chosen.push(tuning);
  }
  return chosen;
}
