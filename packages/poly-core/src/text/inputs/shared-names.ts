import { isImaginaryUnit } from '../../algebra/fields/complex.js';
import type { Time } from '../../algebra/polynomials/time.js';
import { PolymatError, requireChoice } from '../../base/runtime/error.js';
import { settleTime } from '../../systems/forms/timebase.js';
import { spellName } from '../parsing/greek.js';
import { valueOf, type Request } from './input-type.js';
import { about } from './named-input.js';
import { readInteger, readNumber, readText } from './settings.js';

/** The names that any request may hold, with what they mean. */
export const SHARED_NAMES = {
  field: 'Q (default), Q(i), GF(p), or the floating-point fields R and C',
  variable: 'the indeterminate; any other letter is a parameter',
  time: 'continuous or discrete: which region is stable',
  sampleTime: 'in seconds; makes the time discrete',
  tolerance: 'the relative threshold of rank decisions in R and C',
  method: 'the algorithm; auto by default',
  seed: 'for randomized steps; 1 by default',
} as const;

export interface SharedValues {
  readonly field?: string;
  readonly variable?: string;
  readonly time?: Time;
  readonly sampleTime?: number;
  readonly tolerance?: number;
  readonly method?: string;
  readonly seed?: number;
}

export function readSharedValues(request: Request): SharedValues {
  const read = <Value>(name: string, reader: (source: unknown) => Value): Value | undefined => {
    const source = valueOf(request, name);
    return source === undefined ? undefined : about(name, () => reader(source));
  };
  const period = read('sampleTime', readNumber) ?? read('Ts', readNumber) ?? read('dt', readNumber);
  return {
    field: read('field', readText),
    variable: read('variable', readVariable),
    ...settleTime(read('time', readTime), period),
    tolerance: read('tolerance', readTolerance),
    method: read('method', readText),
    seed: read('seed', readInteger),
  };
}

function readTime(source: unknown): Time {
  return requireChoice('The value', source, ['continuous', 'discrete']);
}

function readVariable(source: unknown): string {
  const name = readText(source);
  if (/^\p{L}[\p{L}\d_]*$/u.test(name) && !isImaginaryUnit(name)) return spellName(name);
  throw new PolymatError('bad-input', `${JSON.stringify(name)} cannot be the indeterminate.`);
}

function readTolerance(source: unknown): number {
  const tolerance = readNumber(source);
  if (tolerance >= 0 && tolerance < 1) return tolerance;
  throw new PolymatError('bad-input', `A number from 0 up to 1 is needed, not ${tolerance}.`);
}
