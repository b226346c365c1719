import { DenseMatrix } from '../../algebra/matrices/dense-matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { Timebase } from '../../algebra/polynomials/time.js';
import { heldSystem, type System, type SystemLike } from './system.js';
import { inTimebase, statedTimebase } from './timebase.js';

/** What a system knows beside its matrices and its time. */
export interface Traits {
  /** One for each signal; '' for one that has no name. */
  readonly inputNames?: readonly string[];
  readonly outputNames?: readonly string[];
  /** Exact polynomials whose roots are modes that have been hidden, and that no matrix shows. */
  readonly hiddenModes?: () => readonly Polynomial<unknown>[];
  /** The system with true delays, of which this one has the Padé fractions. */
  readonly original?: System<unknown>;
}

/** Matrices and results have no room for traits, and their released shapes must stay. */
const known = new WeakMap<object, Traits>();

export function traitsOf(system: object): Traits {
  // The G of a system with delays is a getter that refuses.
  const G: object | undefined = Object.getOwnPropertyDescriptor(system, 'G')?.value;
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

/** Makes a rational system that has just been made remember the one that it approximates. */
export function approximating<Made extends object>(
  original: System<unknown> | undefined,
  made: Made,
): Made {
  if (!original) return made;
  const { G } = made as { G?: unknown };
  for (const holder of G instanceof DenseMatrix ? [G, made] : [made])
    withTraits(holder, { ...traitsOf(holder), original });
  return made;
}
