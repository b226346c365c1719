import { DenseMatrix } from '../../algebra/matrices/dense-matrix.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import {
  describeTimebase,
  joinTimebases,
  type Time,
  type Timebase,
} from '../../algebra/polynomials/time.js';
import { PolymatError, requireChoice } from '../../base/runtime/error.js';
import { heldSystem, type SystemLike } from './system.js';

/** The options by which a caller sets the time of a system. They win over its own. */
export interface TimeOptions {
  /** Which region is stable; by default the system's own, and else `continuous`. */
  readonly time?: Time;
  /** In seconds. It makes the time discrete. */
  readonly sampleTime?: number;
}

const CONTINUOUS: Timebase = { time: 'continuous' };

/** The time of a system: that of the options, else its own, and else continuous. */
export function timebaseOf<T>(given: SystemLike<T>, options: TimeOptions = {}): Timebase {
  return requireOneTime(chosenTimebase(given, options));
}

/** The same, which may still hold a clash. That matters only to what depends on the time. */
export function chosenTimebase<T>(given: SystemLike<T>, options: TimeOptions): Timebase {
  const asked = settleTime(options.time, options.sampleTime);
  const own = statedTimebase(given);
  if (!asked) return own ?? CONTINUOUS;
  const keepsSampleTime = own?.time === asked.time && !own.clash && asked.sampleTime === undefined;
  return keepsSampleTime ? own : asked;
}

export function requireOneTime(timebase: Timebase): Timebase {
  if (!timebase.clash) return timebase;
  const times = `${describeTimebase(timebase)} and in ${describeTimebase(timebase.clash)}`;
  throw new PolymatError(
    'bad-input',
    `The system was computed from matrices in ${times}. Say which with time.`,
  );
}

/** What a system says of its time: by its own `time` or `sampleTime`, or else by its matrices. */
export function statedTimebase<T>(given: SystemLike<T>): Timebase | undefined {
  if (given instanceof DenseMatrix) return given.timebase;
  const system = heldSystem(given);
  const { time, sampleTime, Ts, dt } = given as TimeOptions & { Ts?: number; dt?: number };
  const named = settleTime(time, sampleTime ?? Ts ?? dt);
  if (named) return named;
  if (system !== given) return statedTimebase(system);
  const { A, G, Nr, Dr, Dl, Nl } = system as Record<string, AnyMatrix<T> | undefined>;
  const carriers = A ? [A] : G ? [G] : Nr ? [Nr, Dr] : [Dl, Nl];
  return carriers.map((M) => M?.timebase).reduce(joinTimebases);
}

/** The timebase that two settings mean. A period of 0 is continuous time, and −1 an unknown one. */
export function settleTime(
  time: Time | undefined,
  period: number | undefined,
): Timebase | undefined {
  if (time !== undefined) requireChoice('time', time, ['continuous', 'discrete']);
  if (period === undefined) return time && { time };
  if (!Number.isFinite(period)) {
    throw new PolymatError(
      'bad-input',
      `The sample time must be a number of seconds, not ${JSON.stringify(period)}.`,
    );
  }
  if (period < 0 && period !== -1) {
    throw new PolymatError('bad-input', `The sample time cannot be negative, but it is ${period}.`);
  }
  const implied = period === 0 ? 'continuous' : 'discrete';
  if (time !== undefined && time !== implied) {
    throw new PolymatError(
      'bad-input',
      `The sample time ${period} means ${implied} time, but time is ${time}.`,
    );
  }
  return period > 0 ? { time: implied, sampleTime: period } : { time: implied };
}

/**
 * A result whose systems are all in this time: its polynomial and rational matrices, and each A.
 * What is in that time already is not copied, and a matrix with none counts as continuous.
 */
export function inTimebase<Result>(result: Result, timebase: Timebase | undefined): Result {
  const { time, sampleTime, clash } = timebase ?? CONTINUOUS;
  const visit = (value: unknown, name: string): unknown => {
    if (value instanceof DenseMatrix) {
      const own = value.timebase ?? CONTINUOUS;
      const agrees = own.time === time && own.sampleTime === sampleTime && own.clash === clash;
      return agrees || (value instanceof Matrix && name !== 'A')
        ? value
        : value.withTimebase(timebase);
    }
    const isRecord =
      typeof value === 'object' &&
      value !== null &&
      Object.getPrototypeOf(value) === Object.prototype;
    if (!isRecord) return value;
    const parts = Object.getOwnPropertyDescriptors(value);
    let isChanged = false;
    for (const [key, part] of Object.entries(parts)) {
      const timed = visit(part.value, key);
      if (Object.is(timed, part.value)) continue;
      part.value = timed;
      isChanged = true;
    }
    return isChanged ? Object.defineProperties({}, parts) : value;
  };
  return visit(result, '') as Result;
}
