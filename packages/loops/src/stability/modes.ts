import {
  characteristicPolynomial,
  eigenvalues,
  isStable,
  lazy,
  maximum,
  ROOT_ACCURACY,
  roots,
  settleRoots,
  estimateEigenvalues,
  unstablePoints,
  valuesOfRoots,
  type Complex,
  type Context,
  type Matrix,
  type Polynomial,
  type Root,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { basisIfLarge, eigenbasisOf } from '../models/eigenbasis.js';
import { MOST_EXACT_STATES } from '../models/in-doubles.js';
import { withoutTolerance } from '../models/scaling.js';
import { sumError, upwards, type Ball } from './ball.js';
import { certify, certifyBeyond } from './certificate.js';
import { inclusionDiscs, type Disc } from './inclusion.js';

/** Up to this order exact arithmetic decides what no certificate does. It takes up to a minute. */
export const MOST_PROVED_STATES = 200;

/** A state matrix, in doubles and exactly. */
export interface StateMatrix {
  readonly time: Time;
  /** It holds a matrix that is similar to the exact one, if there is an `exact`. */
  readonly ball: Ball;
  /** Absent where only rounded work has led to the matrix. */
  readonly exact?: () => Matrix<unknown>;
  /** Whether computed eigenvalues serve for its response, as they must for a large one. */
  readonly staysInDoubles?: boolean;
}

/** Whether all modes are stable, with `not-proved` if that rests on computed eigenvalues. */
export interface Verdict {
  readonly stable: boolean;
  readonly warnings: Warning[];
}

/** What is known of the modes of a state matrix. Each part is computed once, when it is needed. */
export class Modes {
  readonly order: number;
  readonly time: Time;
  readonly basis = lazy(() =>
    (this.matrix.staysInDoubles ? eigenbasisOf : basisIfLarge)(
      this.matrix.ball.centre,
      this.context,
    ),
  );
  readonly eigenvalues = lazy(
    () => this.basis()?.values ?? eigenvalues(this.matrix.ball.centre, this.context),
  );
  private readonly discs = lazy(() => {
    const basis = this.basis();
    return basis && inclusionDiscs(this.matrix.ball, basis, this.context);
  });
  /** `unstable` also proves that no mode is on the boundary. */
  readonly certificate = lazy((): 'stable' | 'unstable' | undefined => {
    if (!this.matrix.exact) return undefined;
    const sides = this.discs()?.map((disc) => sideOf(disc, this.time));
    if (!sides || sides.includes(0)) return certify(this.matrix.ball, this.time, this.context);
    return sides.includes(1) ? 'unstable' : 'stable';
  });
  /** The exact characteristic polynomial, up to `MOST_PROVED_STATES`. */
  readonly polynomial = lazy((): Polynomial<unknown> | undefined => {
    const A = this.order <= MOST_PROVED_STATES ? this.matrix.exact?.() : undefined;
    return A && characteristicPolynomial(A, this.context);
  });
  /** The roots of that polynomial where they are cheap, and else eigenvalues with their errors. */
  readonly poles = lazy((): Root[] => {
    const p = this.order <= MOST_EXACT_STATES ? this.polynomial() : undefined;
    return p ? roots(p, { time: this.time }, this.context).roots : this.estimatedPoles();
  });
  /** The same, each as often as it counts. */
  readonly values = lazy((): Complex[] =>
    this.order <= MOST_EXACT_STATES && this.matrix.exact && !this.matrix.staysInDoubles
      ? valuesOfRoots(this.poles())
      : this.eigenvalues(),
  );
  /** Whether it is proved that a mode lies beyond the boundary. */
  readonly isProvedBeyond = lazy((): boolean => {
    if (!this.matrix.exact || this.certificate()) return this.certificate() === 'unstable';
    const excess = maximum(this.eigenvalues().map((pole) => excessOf(pole, this.time)));
    return certifyBeyond(this.matrix.ball, this.time, excess, this.context);
  });
  readonly verdict = lazy((): Verdict => {
    if (this.certificate() === 'stable') return { stable: true, warnings: [] };
    if (this.isProvedBeyond()) return { stable: false, warnings: [] };
    const p = this.polynomial();
    if (p) return { stable: isStable(p, this.time, this.context), warnings: [] };
    const stable = unstablePoints(this.eigenvalues(), this.time, this.context).length === 0;
    return { stable, warnings: [notProved(this.order)] };
  });
  private readonly context: Context;

  constructor(
    private readonly matrix: StateMatrix,
    context: Context,
  ) {
    this.order = matrix.ball.centre.rows;
    this.time = matrix.time;
    this.context = withoutTolerance(context);
  }

  /** The verdict does not rest on these, so their doubts are not passed on. */
  private estimatedPoles(): Root[] {
    const isSharp = ({ re, im, error }: Disc): boolean =>
      error <= ROOT_ACCURACY * Math.hypot(re, im);
    const discs = this.discs();
    const estimates = discs?.every(isSharp)
      ? discs
      : estimateEigenvalues(this.matrix.ball.centre, {}, this.context);
    const radius = maximum(
      estimates.map(({ re, im }) => Math.hypot(re, im)),
      0,
    );
    const evidence = { name: 'pole', time: this.time, radius, isReal: true, mayMove: false };
    return settleRoots(estimates, evidence, { ...this.context, onWarning: undefined }).roots;
  }
}

/** How far a point lies beyond the stability boundary; negative inside. */
export function excessOf({ re, im }: Complex, time: Time): number {
  return time === 'discrete' ? Math.hypot(re, im) - 1 : re;
}

/** −1 if the whole disc is inside the stable region, 1 if it is beyond it, and else 0. */
function sideOf(disc: Disc, time: Time): number {
  const excess = excessOf(disc, time);
  // The modulus of a point near the unit circle is itself rounded.
  const reach =
    time === 'discrete' ? upwards(disc.error + sumError(2) * (1 + excess), 2) : disc.error;
  return Math.abs(excess) > reach ? Math.sign(excess) : 0;
}

/** Roots as they are listed in `R`, where none is called exact. */
export function withoutExact(poles: readonly Root[]): Root[] {
  return poles.map(({ re, im, multiplicity, error }) => ({
    re,
    im,
    multiplicity,
    ...(error !== undefined && { error }),
  }));
}

function notProved(order: number): Warning {
  const message =
    'The verdict on stability rests on computed eigenvalues: no certificate was found, and ' +
    `${order} states are too many for exact arithmetic.`;
  return { code: 'not-proved', message };
}
