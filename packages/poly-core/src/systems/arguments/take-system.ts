import type { Field } from '../../algebra/fields/field.js';
import type { Time } from '../../algebra/polynomials/time.js';
import type { Context } from '../../base/runtime/context.js';
import type { Warning } from '../../base/runtime/error.js';
import {
  describeSystem,
  heldSystem,
  mapForm,
  type System,
  type SystemLike,
} from '../forms/system.js';
import { chosenTimebase, inTimebase, requireOneTime, type TimeOptions } from '../forms/timebase.js';
import { asFormOf, traitsOf } from '../forms/traits.js';
import { hiddenModeWarnings } from '../stability/hidden-modes.js';

/** A system as an algorithm takes it, and the ways to hand on what it knows. */
export interface TakenSystem<T> {
  /** Only the matrices of its form. */
  readonly system: System<T>;
  readonly field: Field<T>;
  readonly outputs: number;
  readonly inputs: number;
  /** Refuses with `bad-input` if the system was computed from matrices of two times. */
  readonly time: Time;
  readonly sampleTime?: number;
  /** One for each signal, if any has a name. */
  readonly inputNames?: readonly string[];
  readonly outputNames?: readonly string[];
  /** A result whose systems, such as controllers, are in the time of this one. */
  inTime<Result>(result: Result): Result;
  /** A result that is another form of this system, with its time, names and hidden modes. */
  asForm<Result extends object>(result: Result): Result;
  /** The warnings, and `unstable-cancellation` if an interconnection has hidden an unstable mode. */
  withHiddenModes(warnings: readonly Warning[], context?: Context): Warning[];
}

/**
 * The first step of every function that takes a system. It settles the time, and refuses with
 * `bad-input` what is no system, has shapes that do not fit, or has delays.
 */
export function takeSystem<T>(given: SystemLike<T>, options: TimeOptions = {}): TakenSystem<T> {
  const size = describeSystem(given);
  const timebase = chosenTimebase(given, options);
  const held = heldSystem(given);
  const { inputNames, outputNames, hiddenModes } = traitsOf(held);
  const form = mapForm(held, (M) => M);
  return {
    ...size,
    get time() {
      return requireOneTime(timebase).time;
    },
    sampleTime: timebase.sampleTime,
    system: asFormOf(given, form, timebase),
    inputNames,
    outputNames,
    inTime: (result) => inTimebase(result, timebase),
    asForm: (result) => asFormOf(given, result, timebase),
    withHiddenModes(warnings, context = {}) {
      const isWarned = warnings.some(({ code }) => code === 'unstable-cancellation');
      if (isWarned || !hiddenModes) return [...warnings];
      return [...hiddenModeWarnings(hiddenModes(), timebase.time, context), ...warnings];
    },
  };
}
