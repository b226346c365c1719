import { DenseMatrix } from '../../algebra/matrices/dense-matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { Timebase } from '../../algebra/polynomials/time.js';
import { heldSystem, type SystemLike } from './system.js';
import { inTimebase, statedTimebase } from './timebase.js';

/** What a system knows beside its matrices and its time. */
export interface Traits {
  /** One for each signal; '' for one that has no name. */
  readonly inputNames?: readonly string[];
  readonly outputNames?: readonly string[];
  /** Exact polynomials whose roots are modes that have been hidden, and that no matrix shows. */
  readonly hiddenModes?: () => readonly Polynomial<unknown>[];
}

/** Matrices and results have no room for traits, and their released shapes must stay. */
const known = new WeakMap<object, Traits>();

export function traitsOf(system: object): Traits {
  const { G } = system as { G?: object };
  return known.get(system) ?? (G && known.get(G)) ?? {};
}

/** Gives traits to an object that has just been made. */
export function withTraits<Holder extends object>(holder: Holder, traits: Traits): Holder {
  if (Object.keys(traits).length > 0) known.set(holder, traits);
  return holder;
}

/** Another form of the same system, with its time and its traits. */
export function asFormOf<T, Result extends object>(
  source: SystemLike<T>,
  form: Result,
  timebase: Timebase | undefined = statedTimebase(source),
): Result {
  const result = inTimebase(form, timebase);
  const traits = traitsOf(heldSystem(source));
  const { G } = result as { G?: unknown };
  for (const holder of G instanceof DenseMatrix ? [G, result] : [result])
    withTraits(holder, traits);
  return result;
}
