import {
  C,
  eigenvalues,
  frequencyResponse,
  maximum,
  R,
  toFloats,
  withoutNearest,
  type Complex,
} from '@polymat/poly-core';
import { peakGains } from '../../problem/peak-gain.js';
import { PROMISED } from '../../problem/goal.js';
import { targetsOf, type Problem } from '../../problem/problem.js';
import { Layout } from './layout.js';
import { siteAt, siteAtInfinity, type Site } from './return-difference.js';

/** The search aims this far below the gain bound, since a penalty ends just outside. */
const GAIN_AIM = 1 - PROMISED / 10;

/** The relative step of a forward difference: near √ε, where truncation and rounding are alike. */
export const DIFFERENCE_STEP = 1e-7;
/** The step for an unknown that is 0, and so has no size of its own. */
const STEP_AT_ZERO = 1e-12;

/** The controllers of given orders for a problem, with what both objectives need of them. */
export class Space {
  readonly layout: Layout;
  readonly targets: readonly Complex[];
  /** The poles of the plant, and the targets, without those of the fixed modes. */
  readonly openPoles: readonly Complex[];
  readonly freeTargets: readonly Complex[];
  /** The size of the targets' region. */
  readonly scale: number;
  readonly infinity: Site;

  constructor(
    readonly problem: Problem,
    orders: readonly number[],
  ) {
    const { floats, blocks, fixed, goal, context } = problem;
    this.layout = new Layout(blocks, orders, floats.D.columns, floats.D.rows);
    this.targets = targetsOf(problem, this.layout.order).map(({ re, im }) => ({ re, im }));
    this.openPoles = withoutNearest(eigenvalues(floats.A, context), fixed);
    this.freeTargets = withoutNearest(this.targets, fixed);
    this.scale = goal.time === 'discrete' ? 1 : maximum(this.targets.map(C.abs), 0) || 1;
    this.infinity = siteAtInfinity(toFloats(floats.D, C));
  }

  /** By how many the coefficients outnumber the poles that they must place. */
  get spare(): number {
    return this.layout.terms.length - this.freeTargets.length;
  }

  /** `undefined` at a pole of the plant. */
  sitesAt(points: readonly Complex[]): (Site | undefined)[] {
    const responses = frequencyResponse(this.problem.floats, points, this.problem.context);
    return responses.map((G, k) => (G ? siteAt(points[k], G, this.layout) : undefined));
  }

  /** By what share each entry of K exceeds the gain bound; no entries if there is none. */
  gainExcess(x: readonly number[]): number[] {
    const { blocks, goal, context } = this.problem;
    const { gainBound, time } = goal;
    if (gainBound === undefined) return [];
    const peaks = peakGains(this.layout.fraction(x), blocks, time, context);
    return peaks.map((peak) => Math.max(Math.log(peak / gainBound / GAIN_AIM), 0));
  }

  /** The derivatives of `gainExcess`, by differences: one list for each unknown. */
  gainJacobian(x: readonly number[]): number[][] {
    const excess = this.gainExcess(x);
    if (excess.every(R.isZero)) return x.map(() => excess);
    return x.map((value, j) => {
      const step = DIFFERENCE_STEP * Math.abs(value) || STEP_AT_ZERO;
      return this.gainExcess(x.with(j, value + step)).map((moved, i) => (moved - excess[i]) / step);
    });
  }
}
