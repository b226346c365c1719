import {
  C,
  eigenvalues,
  nonlinearLeastSquares,
  PolymatError,
  roundingLevel,
  sum,
  withoutNearest,
  type Complex,
  type LeastSquaresFit,
  type LeastSquaresProblem,
} from '@polymat/poly-core';
import { depthOf, separation } from '../../plant/points.js';
import { closedLoopMatrix } from '../../problem/closed-loop.js';
import { isInRegion, PROMISED } from '../../problem/goal.js';
import { matchTargets } from '../../problem/matching.js';
import { factoredValue, ratio, ReturnDifference } from './return-difference.js';
import { DIFFERENCE_STEP, type Space } from './space.js';

/** Coefficients that keep all constraints, and the distance of their poles from the targets. */
export interface Admissible {
  readonly x: readonly number[];
  readonly distance: number;
}

/** The closed loop at a point of the search. */
interface Loop extends Admissible {
  /** The poles that are not fixed, and the target of each. */
  readonly poles: readonly Complex[];
  readonly targets: readonly Complex[];
  readonly gainExcess: readonly number[];
}

/** How much the distance and the breaches of the constraints count, and the margin aimed at. */
interface Weights {
  readonly distance: number;
  readonly breach: number;
  readonly margin: number;
}

/** The weights of a breach in the successive descents. */
const PENALTIES = [2, 20, 200, 2000];
/** A point on the way is admissible within this share, which leaves room for its rounding. */
const SLACK = PROMISED / 5;
/** Derivatives are taken this far from a pole, where U + V·G has an inverse. */
const NUDGE = DIFFERENCE_STEP;
/** The share of the scale of the poles by which the search overshoots the margin, at most. */
const OVERSHOOT = PROMISED / 50;
/** A descent ends when a step gains less than this share, which is all that its derivatives resolve. */
const LEAST_PROGRESS = DIFFERENCE_STEP;
/** Products of three numbers below this stay within the range of doubles. */
const LARGEST_ENTRY = Math.cbrt(Number.MAX_VALUE);

/**
 * The objective of Al-Hamadi's section 3.5: the distance of the poles from the targets. The
 * constraints are penalties of rising weight, and the best admissible point on the way is kept.
 */
export class NearnessSearch {
  /** Where the descents that never entered the region have ended. */
  readonly misses: LeastSquaresFit[] = [];
  private best: Admissible | undefined;
  private last: Loop | undefined;

  /** A little more than was asked for, since a penalty ends just outside. */
  private readonly margin: number;

  constructor(private readonly space: Space) {
    const [{ margin }, tiny] = [space.problem.goal, OVERSHOOT * space.scale];
    this.margin = margin + Math.min(tiny, margin / 20 || tiny);
  }

  /**
   * The best admissible point of a descent that the targets lead, through unstable loops too. It
   * gives up once it cannot beat `rival`.
   */
  descend(start: readonly number[], iterations: number, rival: number): Admissible | undefined {
    const run = this.begin(start, iterations);
    for (const breach of PENALTIES) {
      if (run({ distance: 1, breach, margin: this.margin }).norm >= rival) break;
    }
    return this.best;
  }

  /** The same where far targets would hold the poles outside the region: it enters that first. */
  descendInside(
    start: readonly number[],
    iterations: number,
    isPulled: boolean,
  ): Admissible | undefined {
    const run = this.begin(start, iterations);
    // A faint pull of the targets keeps the other poles from running off on the way.
    const faint = (0.02 * this.margin) / this.space.scale;
    run({ distance: isPulled ? faint : 0, breach: 1, margin: 1.5 * this.margin });
    if (!this.best) {
      const miss = run({ distance: 0, breach: 1, margin: 1.05 * this.margin });
      if (!this.best) this.misses.push(miss);
    }
    if (!this.best) return undefined;
    const resume = this.begin(this.best.x, iterations);
    const breach = Math.sqrt((10 * this.space.scale) / this.margin);
    for (const growth of [1, 10])
      resume({ distance: 1, breach: breach * growth, margin: 1.05 * this.margin });
    return this.best;
  }

  /** Starts afresh. Each call of the result goes on from where the last ended. */
  private begin(
    start: readonly number[],
    iterations: number,
  ): (weights: Weights) => LeastSquaresFit {
    [this.best, this.last] = [undefined, undefined];
    const [options, { context }] = [{ iterations, progress: LEAST_PROGRESS }, this.space.problem];
    let x = start;
    return (weights) => {
      const fit = nonlinearLeastSquares(this.objective(weights), x, options, context);
      x = fit.x;
      return fit;
    };
  }

  private objective(weights: Weights): LeastSquaresProblem {
    const { space } = this;
    const gainWeight = weights.breach * space.scale;
    return {
      residuals: (x) => {
        const loop = this.loopAt(x);
        if (!loop) return [Infinity];
        const { poles, targets, distance, gainExcess } = loop;
        const moving = poles.map((pole, k) => C.sub(pole, targets[k]));
        // What the fixed modes add makes the norm comparable with other distances.
        const rest = Math.max(distance ** 2 - sum(moving.map((z) => C.abs(z) ** 2)), 0);
        return [
          ...moving.flatMap(({ re, im }, k) => [
            weights.distance * re,
            weights.distance * im,
            weights.breach * this.breachAt(poles[k], weights).size,
          ]),
          ...gainExcess.map((excess) => gainWeight * excess),
          weights.distance * Math.sqrt(rest),
        ];
      },
      jacobian: (x) => {
        const { poles } = this.loopAt(x) as Loop;
        const columns = x.map((): number[] => []);
        this.poleGradients(x, poles).forEach((gradient, k) => {
          const { normal } = this.breachAt(poles[k], weights);
          gradient.forEach(({ re, im }, j) => {
            const outward = normal.re * re + normal.im * im;
            columns[j].push(weights.distance * re, weights.distance * im, weights.breach * outward);
          });
        });
        return space
          .gainJacobian(x)
          .map((gains, j) => [...columns[j], ...gains.map((slope) => gainWeight * slope), 0]);
      },
    };
  }

  /** How far a pole lies outside the region, and the gradient of that in the plane. */
  private breachAt(pole: Complex, { margin }: Weights): { size: number; normal: Complex } {
    const { time, damping = 0 } = this.space.problem.goal;
    const radius = C.abs(pole);
    const size = Math.max(margin, damping * radius) - depthOf(pole, time);
    if (size <= 0 || (radius === 0 && time === 'discrete')) return { size: 0, normal: C.zero };
    const radial = { re: pole.re / radius, im: pole.im / radius };
    if (time === 'discrete') return { size, normal: radial };
    if (damping * radius <= margin) return { size, normal: C.one };
    return { size, normal: { re: 1 + damping * radial.re, im: damping * radial.im } };
  }

  /** ∂λ/∂x = −(∂f/∂x)(λ) / f′(λ), for the monic f(s) = det(sI − A) · det(U + V·G) / lead. */
  private poleGradients(x: readonly number[], poles: readonly Complex[]): Complex[][] {
    const { layout, infinity, openPoles, scale } = this.space;
    const lead = new ReturnDifference(layout, infinity, x).determinant;
    const points = poles.map((pole) => {
      return { re: pole.re + NUDGE * (C.abs(pole) + NUDGE * scale), im: pole.im };
    });
    return this.space.sitesAt(points).map((site, k) => {
      if (!site) return x.map(() => C.zero);
      const loop = new ReturnDifference(layout, site, x);
      const weight = factoredValue(points[k], openPoles, poles.toSpliced(k, 1));
      const factor = C.neg(ratio(C.mul(weight, loop.determinant), lead));
      const gradient = loop.logarithmicGradient().map((slope) => C.mul(factor, slope));
      return gradient.map((z) => (Number.isFinite(z.re + z.im) ? z : C.zero));
    });
  }

  private loopAt(x: readonly number[]): Loop | undefined {
    if (this.last?.x.every((value, j) => value === x[j])) return this.last;
    const { problem, targets } = this.space;
    const all = this.spectrumAt(x);
    if (!all) return undefined;
    const poles = withoutNearest(all, problem.fixed);
    const counted = [...poles, ...problem.fixed];
    const matched = matchTargets(counted, targets);
    const distance = Math.hypot(...counted.map((pole, k) => separation(pole, matched[k])));
    this.last = { x, poles, targets: matched, distance, gainExcess: this.space.gainExcess(x) };
    if (distance < (this.best?.distance ?? Infinity) && this.isAdmissible(this.last)) {
      this.best = { x, distance };
    }
    return this.last;
  }

  /** `undefined` where the gains are so wild that doubles no longer give the poles. */
  private spectrumAt(x: readonly number[]): Complex[] | undefined {
    const { layout, problem } = this.space;
    const { floats, context } = problem;
    if (!x.every((value) => Math.abs(value) < LARGEST_ENTRY)) return undefined;
    const exacting = { ...context, tolerance: roundingLevel(floats.A.rows), referee: false };
    const A = closedLoopMatrix(floats, layout.fraction(x), layout.rowDegrees, exacting);
    if (!A?.entries.every((value) => Math.abs(value) < LARGEST_ENTRY)) return undefined;
    try {
      return eigenvalues(A, context);
    } catch (error) {
      if (error instanceof PolymatError && error.code === 'no-convergence') return undefined;
      throw error;
    }
  }

  private isAdmissible(loop: Loop | undefined): boolean {
    return (
      loop !== undefined &&
      loop.poles.every((pole) => isInRegion(pole, this.space.problem.goal, SLACK)) &&
      loop.gainExcess.every((excess) => excess <= SLACK)
    );
  }
}
