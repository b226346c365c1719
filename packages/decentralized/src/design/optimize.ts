import {
  lazy,
  minimalModel,
  nonlinearLeastSquares,
  poll,
  Q,
  seededRandom,
  type LeastSquaresFit,
  type Random,
} from '@polymat/poly-core';
import { toRational } from '../plant/decimals.js';
import { subsystem } from '../plant/model.js';
import { gainUnits, type GainUnits } from './gain-units.js';
import { assess, type Design, type Problem } from './problem.js';
import { NearnessSearch, type Admissible } from './search/nearness.js';
import { placementObjective } from './search/placement.js';
import { sharesOf } from './search/shares.js';
import { Space } from './search/space.js';
import { openLoopStart, randomStart } from './search/starts.js';
import { PLACED } from './targets.js';

/**
 * Larger problems get fewer starts: the work of one iteration, in operations, times the starts stays
 * near the budget. No clock enters, so a request always gives the same result.
 */
const PLACEMENT = { budget: 2e7, most: 48, iterations: 150 };
const NEARNESS = { budget: 4e7, most: 32, iterations: 30 };
const LEAST_STARTS = 3;
/** Residuals below this are worth an exact test. */
const PROMISING = 1e-6;
const ALL_DIGITS = 17;

/** Nonlinear least squares on the coefficients of U and V, from many starts. Al-Hamadi, 3.5, 3.8. */
export class Optimizer {
  private readonly random: Random;
  private readonly units: GainUnits;
  /** The share of the last total that came nearest. */
  private before: readonly number[] | undefined;

  constructor(private readonly problem: Problem) {
    this.random = seededRandom(problem.context);
    this.units = gainUnits(problem);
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
      const { design, fits } = this.place(new Space(this.problem, orders), shares.length);
      if (design) return design;
      if (fits[0].norm < least) [least, this.before] = [fits[0].norm, orders];
    }
    return undefined;
  }

  /** The admissible controller of these orders whose poles come nearest to the targets. */
  nearest(orders: readonly number[]): Design | undefined {
    const space = new Space(this.problem, orders);
    const { design, fits } = this.place(space, 1);
    if (design) return design;

    const count = startsFor(NEARNESS, 30 * space.targets.length ** 3);
    const search = new NearnessSearch(space);
    const found: Admissible[] = [];
    const descend = (start: readonly number[], iterations: number): void => {
      const point = search.descend(start, iterations, found[0]?.distance ?? Infinity);
      if (point) found.push(point);
      found.sort((a, b) => a.distance - b.distance);
    };
    const fitted = distinctFits(fits).slice(0, Math.ceil(count / 3));
    const starts = [openLoopStart(space), ...fitted.map(({ x }) => x)];
    // While nothing is admissible, the search goes on for twice as long.
    for (let k = 0; k < (found.length > 0 ? count : 2 * count); k++) {
      poll(this.problem.context, 'starts', k, count);
      descend(starts[k] ?? randomStart(space, this.units, this.random), NEARNESS.iterations);
    }
    if (found.length > 0) descend(found[0].x, 4 * NEARNESS.iterations);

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

  /** Tries for exact placement. `fits` are the ends of the failed descents, best first. */
  private place(space: Space, rivals: number): { design?: Design; fits: LeastSquaresFit[] } {
    const { context } = this.problem;
    const [unknowns, equations] = [space.layout.terms.length, space.freeTargets.length];
    const work = unknowns * (unknowns * (equations + 3 * unknowns) + 100 * equations);
    // With too few coefficients only special targets can be placed, and those are found at once.
    const effort = unknowns < equations ? 1 / 4 : 1;
    const count = startsFor(
      { ...PLACEMENT, most: effort * PLACEMENT.most },
      (work * rivals) / effort,
    );
    const options = { iterations: effort * PLACEMENT.iterations, target: 1e-14, progress: 1e-5 };
    const objective = placementObjective(space);
    const fits: LeastSquaresFit[] = [];
    for (let k = 0; k < count; k++) {
      poll(context, 'starts', k, count);
      const start = k === 0 ? openLoopStart(space) : randomStart(space, this.units, this.random);
      const fit = nonlinearLeastSquares(objective, start, options, context);
      const design =
        fit.norm <= PROMISING &&
        this.round(space, fit.x, [12], PLACED, ({ error }) => error <= PLACED / 1000);
      if (design) return { design, fits };
      fits.push(fit);
    }
    return { fits: fits.sort((a, b) => a.norm - b.norm) };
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

function startsFor({ budget, most }: { budget: number; most: number }, work: number): number {
  return Math.max(LEAST_STARTS, Math.min(most, Math.floor(budget / (work + 1))));
}

/** Descents that end with the same norm have most likely found the same minimum. */
function distinctFits(fits: readonly LeastSquaresFit[]): LeastSquaresFit[] {
  return fits.filter(
    ({ norm }, k) => norm < Infinity && (k === 0 || norm > 1.001 * fits[k - 1].norm),
  );
}
