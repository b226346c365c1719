import {
  C,
  eigenvalues,
  lazy,
  minimalModel,
  nonlinearLeastSquares,
  poll,
  Q,
  rankTolerance,
  roundingLevel,
  seededRandom,
  tabulate,
  type LeastSquaresFit,
  type Random,
} from '@polymat/poly-core';
import { toRational } from '../plant/decimals.js';
import { subsystem } from '../plant/model.js';
import { gainUnits, type GainUnits } from '../problem/gain-units.js';
import { assess, type Design, type Problem } from '../problem/problem.js';
import { PLACED } from '../problem/targets.js';
import { withLowPeak, type Placed } from './low-peak.js';
import { NearnessSearch, type Admissible } from './search/nearness.js';
import { completeWidestRow, placementObjective } from './search/placement.js';
import { sharesOf } from './search/shares.js';
import { Space } from './search/space.js';
import { openLoopStart, randomStart } from './search/starts.js';

/**
 * Larger problems get fewer starts: the work of one iteration, in operations, times the starts stays
 * near the budget. No clock enters, so a request always gives the same result.
 */
const PLACEMENT = { budget: 8e6, most: 48 };
const LOW_PEAK = { budget: 4e6, most: 32 };
const NEARNESS = { budget: 4e7, most: 32, iterations: 30 };
/** The iterations in each round of a placement. */
const ROUNDS = [30, 100, 400];
const LEAST_STARTS = 3;
/** Residuals below this are worth an exact test. */
const PROMISING = 1000 * PLACED;
/** A descent has arrived when its residual is the rounding of a few dozen operations. */
const ARRIVED = roundingLevel(45);
/** The share that a step must gain: a brief search gives up early, and a full one only at rounding. */
const LEAST_PROGRESS = { brief: PROMISING, full: rankTolerance(4) };
const ALL_DIGITS = 17;
/** Short coefficients may move the poles by this share of the smallest target. */
const SHORTENING = 1e-3;

/** Nonlinear least squares on the coefficients of U and V, from many starts. Al-Hamadi, 3.5, 3.8. */
export class Optimizer {
  private readonly random: Random;
  /** At the targets, and at the plant's own poles, where a low order may have to stay. */
  private readonly units: GainUnits[];
  /** The share of the last total that came nearest. */
  private before: readonly number[] | undefined;

  constructor(private readonly problem: Problem) {
    this.random = seededRandom(problem.context);
    const bands = [problem.goal.poles, eigenvalues(problem.floats.A, problem.context)];
    this.units = bands.map((poles) => gainUnits(problem, poles));
  }

  private readonly degrees = lazy(() => {
    const { floats, blocks, context } = this.problem;
    return blocks.map((block) => minimalModel(subsystem(floats, block), context).A.rows);
  });

  /** A controller that places the targets, with this total order shared in any of several ways. */
  placeAt(total: number): Design | undefined {
    const hints = { degrees: this.degrees, before: this.before };
    const shares = sharesOf(total, this.problem.blocks, hints);
    let least = Infinity;
    for (const orders of shares) {
      const { first, fits } = this.place(new Space(this.problem, orders), shares.length);
      if (first)
        return this.calmest(
          first,
          shares.filter((other) => other !== orders),
        );
      if (fits[0].norm < least) [least, this.before] = [fits[0].norm, orders];
    }
    return undefined;
  }

  /** The admissible controller of these orders whose poles come nearest to the targets. */
  nearest(orders: readonly number[]): Design | undefined {
    const space = new Space(this.problem, orders);
    const { first, fits } = this.place(space, 1);
    if (first) return this.calmest(first, []);

    const count = startsFor(NEARNESS, 30 * space.targets.length ** 3);
    const search = new NearnessSearch(space);
    const found: Admissible[] = [];
    const keep = (point: Admissible | undefined): void => {
      if (point) found.push(point);
      found.sort((a, b) => a.distance - b.distance);
    };
    const { iterations } = NEARNESS;
    const fitted = distinctFits(fits).slice(0, Math.floor(count / 3));
    const starts = [openLoopStart(space), ...fitted.map(({ x }) => x)];
    for (let k = 0; k < count; k++) {
      poll(this.problem.context, 'starts', k, count);
      const start = starts[k] ?? randomStart(space, this.units[k % 2], this.random);
      keep(search.descend(start, iterations, found[0]?.distance ?? Infinity));
      if (found.length === 0 || k % 8 === 0)
        keep(search.descendInside(start, 2 * iterations, true));
    }
    // While nothing is admissible, the search seeks just that.
    for (let k = 0; k < 2 * count && found.length === 0; k++) {
      const start = randomStart(space, this.units[1], this.random, 'bold');
      keep(search.descendInside(start, 2 * iterations, false));
    }
    for (const { x } of search.misses.toSorted(byNorm).slice(0, count / 4)) {
      if (found.length === 0) keep(search.descendInside(x, 8 * iterations, false));
    }
    if (found.length > 0) keep(search.descend(found[0].x, 4 * iterations, Infinity));

    for (const { x, distance } of found) {
      const rounded = this.round(
        space,
        x,
        [6, 9, 12],
        Infinity,
        (short) => short.distance <= distance * 1.0001,
      );
      if (rounded) return rounded;
    }
    return undefined;
  }

  /** The freedom that placement leaves, also among the other shares of the total, goes to a low peak. */
  private calmest(first: Placed, shares: readonly number[][]): Design {
    const others = shares.map((orders) => new Space(this.problem, orders));
    return withLowPeak(first, {
      spaces: [first.space, ...others.filter(({ spare }) => spare >= 0)],
      count: startsFor(LOW_PEAK, workOf(first.space)),
      descent: { iterations: ROUNDS[1], target: ARRIVED, progress: LEAST_PROGRESS.brief },
      start: (space) => randomStart(space, this.units[0], this.random),
      settle: ({ space, fit }) => this.placed(space, fit)?.design,
    });
  }

  /** Tries for exact placement. `fits` are the ends of the failed descents, best first. */
  private place(space: Space, rivals: number): { first?: Placed; fits: LeastSquaresFit[] } {
    const { context } = this.problem;
    // With too few coefficients only special targets can be placed, and those are found at once.
    const effort = space.spare < 0 ? 1 / 4 : 1;
    const count = startsFor(
      { ...PLACEMENT, most: effort * PLACEMENT.most },
      (workOf(space) * rivals) / effort,
    );
    const objective = placementObjective(space);
    let starts = tabulate(count, (k) =>
      k === 0
        ? openLoopStart(space)
        : randomStart(space, this.units[k % 4 === 3 ? 1 : 0], this.random),
    );
    // A tournament: each round takes the best quarter of the unfinished descents further.
    const fits: LeastSquaresFit[] = [];
    for (const iterations of effort < 1 ? ROUNDS.slice(0, 1) : ROUNDS) {
      const round: LeastSquaresFit[] = [];
      for (const start of starts) {
        // Weak modes make the first steps tiny, until the damping has fallen.
        const progress = effort < 1 ? LEAST_PROGRESS.brief : LEAST_PROGRESS.full;
        const options = { iterations, target: ARRIVED, progress };
        const fit = nonlinearLeastSquares(objective, start, options, context);
        const first = (fit.converged || iterations === ROUNDS.at(-1)) && this.placed(space, fit);
        if (first) return { first, fits };
        round.push(fit);
      }
      fits.push(...round);
      const unfinished = round.filter(({ converged }) => !converged).sort(byNorm);
      starts = unfinished.slice(0, Math.ceil(starts.length / 4)).map(({ x }) => x);
    }
    fits.sort(byNorm);
    const completed = completeWidestRow(space, objective, fits[0].x);
    return { first: completed && this.placed(space, completed), fits };
  }

  private placed(space: Space, fit: LeastSquaresFit): Placed | undefined {
    if (fit.norm > PROMISING) return undefined;
    const reach = SHORTENING * Math.min(...space.targets.map((target) => C.abs(target) || 1));
    const isNear = ({ error, distance }: Design): boolean =>
      error <= PLACED / 1000 && distance <= reach;
    const design = this.round(space, fit.x, [12], PLACED, isNear);
    return design && { space, fit, design };
  }

  /** The design with the fewest of the listed digits that is good enough, or else with all. */
  private round(
    { layout }: Space,
    x: readonly number[],
    lengths: readonly number[],
    allowed: number,
    isGoodEnough: (design: Design) => boolean,
  ): Design | undefined {
    for (const digits of [...lengths, ALL_DIGITS]) {
      const { U, V } = layout.fraction(x.map((value) => Number(value.toPrecision(digits))));
      const controller = {
        U: U.convert(Q, toRational),
        V: V.convert(Q, toRational),
        orders: layout.orders,
      };
      const design = assess(this.problem, controller, allowed);
      if (digits === ALL_DIGITS || (design && isGoodEnough(design))) return design;
    }
    return undefined;
  }
}

/** The operations in one iteration of a placement. */
function workOf({ layout, freeTargets }: Space): number {
  const [unknowns, equations] = [layout.terms.length, freeTargets.length];
  return unknowns * (unknowns * (equations + 3 * unknowns) + 100 * equations);
}

function byNorm(a: LeastSquaresFit, b: LeastSquaresFit): number {
  return a.norm - b.norm;
}

function startsFor({ budget, most }: { budget: number; most: number }, work: number): number {
  return Math.max(LEAST_STARTS, Math.min(most, Math.floor(budget / (work + 1))));
}

/** Descents that end with the same norm have most likely found the same minimum. */
function distinctFits(fits: readonly LeastSquaresFit[]): LeastSquaresFit[] {
  return fits.filter(
    ({ norm }, k) => norm < Infinity && (k === 0 || norm > 1.001 * fits[k - 1].norm),
  );
}
