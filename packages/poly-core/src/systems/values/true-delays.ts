import { heldSystem, type SystemLike } from '../forms/system.js';
import { statedTimebase } from '../forms/timebase.js';
import { traitsOf } from '../forms/traits.js';
import { SystemValue, type LinearSystem } from './linear-system.js';

/** Whether a system has delays, and so is not rational. */
export function hasTrueDelays<T>(system: SystemLike<T>): system is LinearSystem<T> {
  return system instanceof SystemValue && system.innerDelays.length > 0;
}

/**
 * The system with its true delays, if `pade` has made this one of it, and else this one. A design is
 * judged on it. Another form of a system, such as a realization, still knows it; a connection does not.
 */
export function withTrueDelays<T>(system: SystemLike<T>): SystemLike<T> {
  if (hasTrueDelays(system)) return system;
  const { original } = traitsOf(heldSystem(system));
  const isSampled = statedTimebase(system)?.time === 'discrete';
  return original && !isSampled ? (original as SystemLike<T>) : system;
}
