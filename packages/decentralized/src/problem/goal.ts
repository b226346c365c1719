import {
  C,
  polynomialWithRoots,
  Q,
  rankTolerance,
  withoutNearest,
  type Complex,
  type Point,
  type Time,
} from '@polymat/poly-core';
import { depthOf, describePoint } from '../plant/points.js';
import { refuseInput } from '../plant/stations.js';
import { targetOf, type Target } from './targets.js';

/** What a design must keep to, besides stability. */
export interface Constraints {
  /** Each pole that is not fixed has Re s ≤ −margin, or |z| ≤ 1 − margin. */
  readonly margin?: number;
  /** In continuous time, each pole that is not fixed has −Re s ≥ damping · |s|. */
  readonly damping?: number;
  /** No entry of K exceeds it in modulus, at any frequency. */
  readonly gainBound?: number;
}

/** The wanted poles and the constraints, once they are known to make sense. */
export interface Goal extends Constraints {
  readonly poles: readonly Target[];
  readonly margin: number;
  readonly time: Time;
}

/** The share to which a design keeps its margin, its damping and its gain bound. */
export const PROMISED = 1e-3;

/** By default the margin is this share of the least one among the wanted poles. */
const DEFAULT_MARGIN_SHARE = 0.01;

export function goalOf(
  given: Constraints & { readonly poles: readonly Point<unknown>[] },
  states: number,
  fixed: readonly Complex[],
  time: Time,
): Goal {
  const poles = readPoles(given.poles, states, time);
  const least = poles.length > 0 ? Math.min(...poles.map((pole) => depthOf(pole, time))) : 1;
  const { margin = DEFAULT_MARGIN_SHARE * least, damping, gainBound } = given;
  if (!(margin >= 0 && margin <= (time === 'discrete' ? 1 : Number.MAX_VALUE))) {
    refuseInput('margin must be at least 0, and in discrete time at most 1.');
  }
  if (damping !== undefined && time === 'discrete') {
    refuseInput('damping is for continuous time. In discrete time, give margin.');
  }
  if (damping !== undefined && !(damping >= 0 && damping <= 1)) {
    refuseInput('damping must lie between 0 and 1.');
  }
  if (gainBound !== undefined && !(gainBound > 0)) refuseInput('gainBound must be positive.');

  const goal = { poles, margin, damping, gainBound, time };
  const stray = withoutNearest(poles, fixed).find(
    (pole) => !isInRegion(pole, goal, rankTolerance(poles.length)),
  );
  if (stray) {
    const rule = depthOf(stray, time) < margin ? `margin of ${margin}` : `damping of ${damping}`;
    refuseInput(`The pole ${describePoint(stray)} does not keep the ${rule}.`);
  }
  return goal;
}

/** Whether a pole is stable, and keeps the margin and the damping up to a share of them. */
export function isInRegion(pole: Complex, goal: Goal, slack: number): boolean {
  const { margin, damping = 0, time } = goal;
  const depth = depthOf(pole, time);
  return depth > 0 && depth >= (1 - slack) * Math.max(margin, damping * C.abs(pole));
}

function readPoles(points: readonly Point<unknown>[], states: number, time: Time): Target[] {
  const poles = points.map(targetOf);
  if (poles.length < states) {
    refuseInput(
      `The plant has ${states} states, so poles needs at least ${states} values, not ${poles.length}.`,
    );
  }
  const unstable = poles.find(({ exact: { re, im } }) => {
    const excess = time === 'discrete' ? Q.sub(Q.add(Q.mul(re, re), Q.mul(im, im)), Q.one) : re;
    return Q.compare(excess, Q.zero) >= 0;
  });
  if (unstable) {
    const region = time === 'discrete' ? 'inside the unit circle' : 'in the open left half-plane';
    refuseInput(`The pole ${describePoint(unstable)} is not stable. Each must lie ${region}.`);
  }
  if (poles.some((pole) => !Number.isFinite(C.abs(pole)))) {
    refuseInput('A pole lies beyond the range of doubles.');
  }
  // This refuses a complex pole without its conjugate.
  polynomialWithRoots(
    Q,
    poles.map(({ exact }) => exact),
  );
  return poles;
}
