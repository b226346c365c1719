import {
  hasTrueDelays,
  inTimebase,
  PolymatError,
  Q,
  rationalToNumber,
  scalar,
  system,
  takeSystem,
  type Context,
  type Fraction,
  type Model,
  type SystemLike,
  type TakenSystem,
  type Timebase,
  type Warning,
} from '@polymat/poly-core';
import { unlessRefused } from '../models/refusal.js';

/** A model in another time than the system that it came from. Its A carries that time. */
export interface ConvertedModel<T> extends Omit<Model<T>, 'E'> {
  readonly warnings: Warning[];
}

/** A time in seconds. A string such as `'1/60'` is exact, and a double means its shortest decimal. */
export type Period = number | string | Fraction;

export function readPeriod(period: Period | undefined): Fraction {
  const exact =
    period === undefined
      ? undefined
      : unlessRefused(['parse', 'bad-input', 'unsupported-field'], () => scalar(Q, period));
  const seconds = exact ? rationalToNumber(exact) : NaN;
  if (exact && seconds > 0 && seconds < Infinity) return exact;
  throw new PolymatError(
    'bad-input',
    `period must be a positive number of seconds, not ${period}.`,
  );
}

/** What `takeSystem` tells of a system, also of one with delays, but not its matrices. */
export function takeOutline<T>(
  given: SystemLike<T>,
  context: Context,
): Omit<TakenSystem<T>, 'system' | 'inTime' | 'asForm' | 'withHiddenModes'> & {
  warnings: Warning[];
} {
  if (!hasTrueDelays(given)) {
    const taken = takeSystem(given);
    return { ...taken, warnings: taken.withHiddenModes([], context) };
  }
  const { field, outputs, inputs, inputNames, outputNames, warnings } = given;
  return { field, outputs, inputs, inputNames, outputNames, warnings, time: 'continuous' };
}

/** The result in its time, with the names of the signals of the source. */
export function convertedModel<T>(
  { A, B, C, D }: Model<T>,
  timebase: Timebase,
  source: Pick<TakenSystem<unknown>, 'inputNames' | 'outputNames'>,
  warnings: Warning[],
): ConvertedModel<T> {
  const result = inTimebase({ A: A.withTimebase(timebase), B, C, D, warnings }, timebase);
  const { inputNames, outputNames } = source;
  if (![inputNames, outputNames].flat().some(Boolean)) return result;
  const named = system(
    D.map(() => D.field.zero),
    { ...timebase, inputNames, outputNames },
  );
  return takeSystem(named, timebase).asForm(result);
}
