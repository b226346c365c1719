import { polynomialGcd } from '../../algebra/polynomials/gcd.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { Time } from '../../algebra/polynomials/time.js';
import { IMAGINARY_AXIS, UNIT_CIRCLE } from '../../algebra/roots/mirrors.js';
import { describePlace, sortRoots, type Root } from '../../algebra/roots/root.js';
import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { illConditioned } from '../../base/runtime/error.js';
import { complexes } from '../scalars/arithmetic.js';
import type { Estimate } from './estimates.js';
import { mergeByImage, mergeOverlapping, ROOT_ACCURACY, type Disc } from './multiplicities.js';
import { excessOf, marginalPoints } from './stability.js';

/** What is known about a list of computed roots. */
export interface RootEvidence {
  /** One of them in a message, such as `pole`. */
  readonly name: string;
  readonly time: Time;
  /** The spectral radius of the model that they belong to. */
  readonly radius: number;
  /** Whether the data are real. */
  readonly isReal: boolean;
  /** Their exact polynomial modulo a prime. One of another degree is of another system, and is ignored. */
  readonly image?: Polynomial<unknown> | null;
  /** False if the data must be taken as typed, so that no root may move onto the boundary. */
  readonly mayMove?: boolean;
}

/** The result of `settleRoots`. */
export interface SettledRoots {
  /** Distinct and sorted, with an `error` where that may pass 1e-6 of the modulus. */
  readonly roots: Root[];
  readonly stable: boolean;
  /**
   * The ground of that verdict. It is `marginal` if only a change of the data within the tolerance
   * puts a root on the boundary, and `doubtful` if it hangs on an error disc that meets the boundary.
   */
  readonly verdict: 'certain' | 'marginal' | 'doubtful';
}

/** The distinct roots and the verdict on their stability. Doubts go to `context.onWarning`. */
export function settleRoots(
  estimates: readonly Estimate[],
  evidence: RootEvidence,
  context: Context = {},
): SettledRoots {
  const { name, time, radius, isReal, mayMove = true } = evidence;
  const image = evidence.image?.degree === estimates.length ? evidence.image : undefined;
  const followed = image && mergeByImage(estimates, image, context);
  if (image && !followed)
    context.onWarning?.(illConditioned(`The multiplicities of the ${name}s are in doubt.`));
  const discs = followed ?? mergeOverlapping(estimates);

  const touching = discs.filter((disc) => Math.abs(excessOf(disc, time)) <= disc.error);
  const mirrored = image && isReal && touching.length > 0 ? countMirrored(image, time, context) : 0;
  const areOnBoundary = sum(touching.map(({ multiplicity }) => multiplicity)) <= mirrored;
  const marginal = mayMove ? marginalPoints(discs, time, radius, context) : [];
  const roots = sortRoots(
    discs.map((disc) => {
      const moves = touching.includes(disc) && (areOnBoundary || marginal.includes(disc));
      return toRoot(moves ? ontoBoundary(disc, time) : disc);
    }),
  );

  if (mirrored > 0 || discs.some((disc) => isSurelyUnstable(disc, time)))
    return { roots, stable: false, verdict: 'certain' };
  if (marginal.length > 0) return { roots, stable: false, verdict: 'marginal' };
  if (touching.length === 0) return { roots, stable: true, verdict: 'certain' };
  const [{ error }] = touching;
  const doubt =
    `The ${name} at ${describePlace(touching[0])} may be off by ${error.toPrecision(2)}, ` +
    'so its side of the stability boundary is in doubt.';
  context.onWarning?.(illConditioned(doubt));
  return { roots, stable: touching.every((disc) => excessOf(disc, time) < 0), verdict: 'doubtful' };
}

function isSurelyUnstable(disc: Disc, time: Time): boolean {
  return excessOf(disc, time) >= disc.error;
}

/** The roots of a real polynomial that lie on the boundary, or in pairs on both sides of it. */
function countMirrored(p: Polynomial<unknown>, time: Time, context: Context): number {
  const count = p.coefficients.findIndex((a) => !p.field.isZero(a));
  const rest = p.shift(-count);
  const mirror = time === 'discrete' ? UNIT_CIRCLE : IMAGINARY_AXIS;
  const { degree } = polynomialGcd(rest, mirror.reflect(rest), context);
  return degree + (time === 'discrete' ? 0 : count);
}

function ontoBoundary(disc: Disc, time: Time): Disc {
  const error = disc.error + Math.abs(excessOf(disc, time));
  const size = complexes.abs(disc);
  if (time === 'continuous') return { ...disc, re: 0, error };
  return size === 0 ? disc : { ...disc, re: disc.re / size, im: disc.im / size, error };
}

function toRoot({ re, im, multiplicity, error }: Disc): Root {
  const isAccurate = error <= ROOT_ACCURACY * complexes.abs({ re, im });
  return { re: re + 0, im: im + 0, multiplicity, ...(!isAccurate && { error }) };
}
