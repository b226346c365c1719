import {
  C as complexes,
  maximum,
  rankTolerance,
  unstablePoints,
  valuesOfRoots,
  type Complex,
  type Context,
  type Time,
} from '@polymat/poly-core';
import { MOST_EXACT_STATES } from '../models/in-doubles.js';
import { withoutTolerance } from '../models/scaling.js';
import { excessOf } from '../stability/modes.js';
import { modesOf, type ProvableModel } from '../stability/provable-model.js';

/**
 * The computed poles that are not stable, or are so only by rounding. That parts a double pole on
 * the boundary into two that mirror each other, some √ε apart, and both count.
 */
export function lastingPoles(poles: readonly Complex[], time: Time, context: Context): Complex[] {
  const unstable = unstablePoints(poles, time, withoutTolerance(context));
  const radius = time === 'discrete' ? 1 : maximum(poles.map(complexes.abs));
  const tolerance = rankTolerance(poles.length);
  const isTwin = (pole: Complex, other: Complex): boolean =>
    Math.abs(excessOf(pole, time) + excessOf(other, time)) <= tolerance * radius &&
    complexes.abs(complexes.sub(pole, other)) <= Math.sqrt(tolerance) * radius;
  return poles.filter((pole) => unstable.some((other) => other === pole || isTwin(pole, other)));
}

/** The poles of a model, and those among them whose modes do not die out. */
export interface Spectrum {
  readonly poles: readonly Complex[];
  readonly lasting: readonly Complex[];
}

/**
 * A small exact model is judged by the roots of its characteristic polynomial, however slow they
 * are. Doubles cannot hold an integrator exactly, and nor can a computed point of the unit circle.
 */
export function spectrumOf(
  model: ProvableModel,
  isExact: boolean,
  context: Context,
  computed?: readonly Complex[],
): Spectrum {
  const modes = modesOf(model, context);
  const isSmall = modes.order <= MOST_EXACT_STATES;
  const roots = isSmall ? valuesOfRoots(modes.poles()) : (computed ?? modes.eigenvalues());
  const poles = roots.map(({ re, im }) => ({ re, im }));
  const isSharp = isSmall && isExact && modes.time === 'continuous';
  const lasting = isSharp
    ? poles.filter(({ re }) => re >= 0)
    : lastingPoles(poles, modes.time, context);
  return { poles, lasting };
}
