import { unstablePoints, type Context, type Warning } from '@polymat/poly-core';
import type { RoundedModel } from '../models/in-doubles.js';
import { PEAK_ACCURACY } from '../peaks/peak.js';
import { pointsOnBoundary } from './boundary.js';
import type { Modes } from './modes.js';

/** `ill-conditioned`, if doubles do not resolve the response of a model with no pole on the boundary. */
export function unresolvedWarnings(
  { error = 0 }: RoundedModel,
  modes: Modes,
  what: 'loop' | 'system',
  context: Context,
): Warning[] {
  const isMarginal = (): boolean =>
    pointsOnBoundary(modes.eigenvalues(), modes.time, context).length > 0 ||
    modes.verdict().stable !==
      (unstablePoints(modes.eigenvalues(), modes.time, context).length === 0);
  if (!modes.certificate() && isMarginal()) {
    const message =
      `The ${what} has a pole within rounding error of the stability boundary. Its peaks are in ` +
      'doubt, and a program that computes in doubles may come to another verdict.';
    return [{ code: 'ill-conditioned', message }];
  }
  if (error <= PEAK_ACCURACY) return [];
  const message = `Doubles do not resolve this ${what}: its peaks may be off by a share of ${error.toExponential(0)}.`;
  return [{ code: 'ill-conditioned', message }];
}
