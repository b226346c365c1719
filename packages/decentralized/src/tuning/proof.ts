// From an optimum on the grid to a controller whose loop is proved to keep the bound.
import { judgeDesign, type JudgedDesign } from '@polymat/loops';
import type { Fraction, RationalMatrix, SystemLike } from '@polymat/poly-core';
import { roundedGains, type Gains } from './law.js';
import { subdivided } from './response.js';
import { SampledLoop } from './sampled-loop.js';
import { improve, type Search } from './search.js';
import type { Tuning } from './space.js';

export interface ProvedTuning {
  readonly gains: Gains[];
  readonly K: RationalMatrix<Fraction>;
  readonly judged: JudgedDesign<Fraction>;
  readonly cost: number;
}

/** A tuning that is stable, or not, but does not keep the bound. */
export interface Miss {
  readonly reached: number;
}

const MOST_ROUNDS = 4;
/** Cutting a step in 8 leaves 1/64 of what the grid misses of a smooth peak. */
const PARTS_AT_A_PEAK = 8;
/** The cost is taken on a grid this much finer than that of the search. */
const PARTS_FOR_COST = 4;

/** Where the proof finds a higher peak than the grid, the grid is refined, and the search goes on. */
export function prove(
  plant: SystemLike<unknown>,
  first: Search,
  start: Tuning,
  peak: number,
  controllerOf: (gains: Gains[]) => RationalMatrix<Fraction>,
): ProvedTuning | Miss {
  let [search, tuning, reached] = [first, start, Infinity];
  const { plant: response, wiring } = first.loop;
  let { frequencies } = response;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const coarse = new SampledLoop(response, wiring, frequencies);
    const loop = new SampledLoop(response, wiring, aroundPeaks(coarse, search, tuning));
    search = { ...search, loop };
    tuning = improve(search, tuning);
    const gains = search.space.gainsOf(tuning).map(roundedGains);
    const K = controllerOf(gains);
    const judged = judgeDesign(plant, K, {}, search.context);
    const loopPeak = judged.loop.loopPeak ?? Infinity;
    if (loopPeak <= peak) {
      const fine = new SampledLoop(response, wiring, subdivided(frequencies, PARTS_FOR_COST));
      return { gains, K, judged, cost: fine.figures(gains, peak).cost };
    }
    reached = Math.min(reached, loopPeak);
    const onGrid = loop.figures(gains, peak).peak;
    if (onGrid > peak) break;
    frequencies = subdivided(frequencies, 2);
    // After one refinement, a bound that the grid still misses is lowered by as much.
    if (loopPeak === Infinity) tuning = start;
    else if (round > 0) search = { ...search, limit: (first.limit * onGrid) / loopPeak };
  }
  return { reached };
}

/** The grid, made finer on both sides of each local peak that is halfway from 1 to the bound. */
function aroundPeaks(loop: SampledLoop, { space, limit }: Search, tuning: Tuning): number[] {
  loop.figures(space.gainsOf(tuning), limit);
  const squares = loop.squaredPeaks;
  const isPeak = (k: number): boolean =>
    squares[k] > ((1 + limit) / 2) ** 2 &&
    squares[k] >= squares[k - 1] &&
    squares[k] > squares[k + 1];
  const frequencies = loop.samples.map(({ frequency }) => frequency);
  return subdivided(frequencies, PARTS_AT_A_PEAK, (k) => [k - 1, k, k + 1, k + 2].some(isPeak));
}
