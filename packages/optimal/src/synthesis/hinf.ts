import {
  PolymatError,
  requireKnownOptions,
  type Context,
  type SystemLike,
} from '@polymat/poly-core';
import { takeGeneralizedPlant, type GeneralizedOptions } from './generalized-plant.js';
import { leastGamma, type HinfDesign } from './least-gamma.js';

/** The options of `hinf`. */
export interface HinfOptions extends GeneralizedOptions {
  /** A norm that is good enough. By default it is the least one, to 1%. */
  readonly gamma?: number;
}

/**
 * The controller u = K·y of least H∞ norm for a generalized plant, whose last `controls` inputs are u
 * and whose last `measurements` outputs are y. Refuses with `no-solution` if a mode that is not stable
 * is hidden from it, or if no controller reaches a given `gamma`.
 */
export function hinf<T>(
  plant: SystemLike<T>,
  options: HinfOptions,
  context: Context = {},
): HinfDesign {
  const known = ['controls', 'measurements', 'gamma', 'time', 'sampleTime'];
  requireKnownOptions('hinf', options ?? {}, known);
  requireAbove('gamma', options?.gamma, 0);
  const problem = takeGeneralizedPlant(plant, options ?? {}, 'hinf', context);
  return leastGamma(problem, options.gamma, context);
}

/** Refuses an option that is given, and is no finite number above the bound. */
export function requireAbove(name: string, value: number | undefined, bound: number): void {
  if (value === undefined || (Number.isFinite(value) && value > bound)) return;
  throw new PolymatError('bad-input', `${name} must be a number above ${bound}, not ${value}.`);
}
