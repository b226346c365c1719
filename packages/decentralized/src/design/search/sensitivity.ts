import { C, maximum, nonlinearLeastSquares, type LeastSquaresProblem } from '@polymat/poly-core';
import { boundaryNodes } from './placement.js';
import { ReturnDifference, type Site } from './return-difference.js';
import type { Space } from './space.js';

/** A loop with this peak is as robust as anyone asks, and a lower one would only cost gain. */
export const GOOD_PEAK = 1.5;

/** The nodes for each pole. They crowd where the targets resonate, so they miss little. */
const NODES_PER_POLE = 3;
/** The sum of squares of (|S|/peak)^4 is an 8-norm, which is near the peak and still smooth. */
const POWER = 4;
/** The weight of the placement, stage by stage. A loose one lets the steps follow a curved family. */
const WEIGHTS = [10, 30, 300];
const ITERATIONS = 15;

/** The diagonal entries of S and Si, on the stability boundary, for controllers that place the targets. */
export class Sensitivity {
  private readonly sites: Site[];

  constructor(private readonly space: Space) {
    const { targets, problem, infinity } = space;
    const nodes = boundaryNodes(targets, problem.goal.time, NODES_PER_POLE * targets.length + 4);
    const sites = space.sitesAt(nodes).filter((site) => site !== undefined);
    this.sites = problem.goal.time === 'discrete' ? sites : [...sites, infinity];
  }

  /** `loopPeak`, on the nodes. */
  peak(x: readonly number[]): number {
    const sizes = this.sizes(x);
    return sizes.every(Number.isFinite) ? maximum(sizes, 0) : Infinity;
  }

  /**
   * Spends the spare coefficients on a lower peak, with the placement as a penalty. The end lies
   * near the family of the placing controllers, and is still to be projected onto it.
   */
  lower(start: readonly number[], placement: Required<LeastSquaresProblem>): readonly number[] {
    let x = start;
    for (const weight of WEIGHTS) {
      const peak = this.peak(x);
      if (peak === Infinity) break;
      const weighted = (values: ArrayLike<number>): number[] =>
        Array.from(values, (value) => weight * value);
      // Nothing is gained below the good peak, so the gains do not drift away.
      const cost = (size: number): number =>
        Math.max((size / peak) ** POWER - (GOOD_PEAK / peak) ** POWER, 0);
      const slope = (size: number): number =>
        size > GOOD_PEAK ? (POWER / peak) * (size / peak) ** (POWER - 1) : 0;
      const objective: LeastSquaresProblem = {
        residuals: (y) => [...weighted(placement.residuals(y)), ...this.sizes(y).map(cost)],
        jacobian: (y) => {
          const columns = placement.jacobian(y).map(weighted);
          for (const { size, gradient } of this.slopes(y)) {
            gradient.forEach((value, k) => columns[k].push(slope(size) * value));
          }
          return columns;
        },
      };
      const options = { iterations: ITERATIONS, progress: 1e-3 };
      x = nonlinearLeastSquares(objective, x, options, this.space.problem.context).x;
    }
    return x;
  }

  private loopsAt(x: readonly number[]): ReturnDifference[] {
    return this.sites.map((site) => new ReturnDifference(this.space.layout, site, x));
  }

  private sizes(x: readonly number[]): number[] {
    return this.loopsAt(x).flatMap((loop) =>
      loop.sensitivities().map(({ value }) => Math.hypot(value.re, value.im)),
    );
  }

  /** ∂|S|/∂x = Re(S̄·∂S/∂x)/|S| */
  private slopes(x: readonly number[]): { size: number; gradient: number[] }[] {
    return this.loopsAt(x).flatMap((loop) =>
      loop.sensitivities().map(({ value, gradient }) => {
        const size = C.abs(value);
        const along = gradient().map(({ re, im }) => (value.re * re + value.im * im) / (size || 1));
        return { size, gradient: along };
      }),
    );
  }
}
