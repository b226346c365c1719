import type { Fraction } from 'fraction.js';
import type { Field } from '../../algebra/fields/field.js';
import { DenseMatrix } from '../../algebra/matrices/dense-matrix.js';
import { requireKnownOptions, requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import type { SystemLike } from '../../systems/forms/system.js';
import type { TimeOptions } from '../../systems/forms/timebase.js';
import { approximating, traitsOf } from '../../systems/forms/traits.js';
import { isPlainMatrix } from '../../systems/operands/matching.js';
import { signalNames } from '../../systems/operands/signals.js';
import type { SignalNames } from '../../systems/values/connect.js';
import {
  SystemValue,
  valueOfOperand,
  type LinearSystem,
} from '../../systems/values/linear-system.js';
import { DELAY_NAMES, withRequestedDelays } from '../inputs/delays.js';
import { exactFieldNamed } from '../inputs/exact-fields.js';
import { valueOf, type Request } from '../inputs/input-type.js';
import { readSharedValues } from '../inputs/shared-names.js';
import { FORM_NAMES } from '../inputs/system-forms.js';
import { toMatrix, toPolynomialMatrix } from '../values/arguments.js';
import { ParsedValue, type MatrixSource, type ValueSource } from '../values/sources.js';
import { readMadeSystem, readTypedSystem } from './read-system.js';

/** The options of `system`. The named values of a source may hold them too, and these win. */
export interface SystemOptions<T> extends TimeOptions {
  /**
   * `Q` by default, or `Q(i)` if `i` occurs. Other letters than the indeterminate are adjoined to it
   * as parameters. An exact field may be given by its name.
   */
  readonly field?: Field<T> | string;
  /** The indeterminate, where it is neither `s` nor `z`. */
  readonly variable?: string;
  /** In seconds, for each entry or for all: entry (i, j) is multiplied by exp(−s·delays(i, j)). */
  readonly delays?: MatrixSource;
  /** In seconds, for each input or for all. */
  readonly inputDelays?: ValueSource | readonly ValueSource[];
  readonly outputDelays?: ValueSource | readonly ValueSource[];
  /** One name for several signals, such as `u`, stands for u(1), u(2), …. */
  readonly inputNames?: SignalNames;
  readonly outputNames?: SignalNames;
}

/**
 * What `system` takes: a transfer matrix as text or rows, the named values of a request such as
 * `{ A, B, C }` or `{ num, den }`, or any system or result.
 */
export type SystemSource<T> = MatrixSource | SystemLike<T> | Request;

const OPTIONS = [
  'field',
  'variable',
  'time',
  'sampleTime',
  ...DELAY_NAMES,
  'inputNames',
  'outputNames',
];
const PERIODS = ['sampleTime', 'Ts', 'dt'];

/**
 * A system as a value, in the form in which it is given. It is exact unless `R` or `C` is asked
 * for, and discrete if its letter is z or it has a sample time.
 *
 * ```ts
 * system('[1/(s+1), 2*exp(-3*s)/(s+3)]');
 * system({ A: [[0.9]], B: [[1]], C: [[0.1]] }, { sampleTime: 0.01, inputNames: 'u' });
 * ```
 */
export function system<T = Fraction>(
  source: SystemSource<T>,
  options: SystemOptions<T> = {},
  context: Context = {},
): LinearSystem<T> {
  requireKnownOptions('system', options, OPTIONS);
  const request = withOptions(namedValuesOf(source), options);
  const field = chosenField(request.field);
  const made = madeSystem(source, context);
  const read = made
    ? readMadeSystem(made, field, readSharedValues({ ...request, field: undefined }), context)
    : readTypedSystem(request, field, context);

  const delayed = withRequestedDelays(read.operand, request, context);
  const names = (option: 'inputNames' | 'outputNames'): readonly string[] => {
    const given = valueOf(request, option) as SignalNames | undefined;
    return given === undefined
      ? delayed[option]
      : signalNames(option, given, delayed[option].length);
  };
  const operand = {
    ...delayed,
    inputNames: names('inputNames'),
    outputNames: names('outputNames'),
  };
  const isFraction =
    read.form && delayed === read.operand && ('Nr' in read.form || 'Nl' in read.form);
  const value = valueOfOperand<T>(operand, isFraction ? read.form : undefined);
  const isSameSystem = made !== undefined && delayed === read.operand;
  return isSameSystem ? approximating(traitsOf(made).original, value) : value;
}

function namedValuesOf(source: unknown): Request {
  if (source instanceof SystemValue || source instanceof DenseMatrix) return {};
  if (isPlainMatrix(source) || source instanceof ParsedValue) return { G: source };
  requireNoMisspeltOptions('system', source as object, [
    ...OPTIONS,
    ...PERIODS,
    ...FORM_NAMES.filter((name) => name.length > 2),
  ]);
  return source as Request;
}

/** A time among the options replaces all that the source says of it, unless the two agree. */
function withOptions(named: Request, options: SystemOptions<unknown>): Request {
  const isReplaced = options.sampleTime !== undefined || options.time === 'continuous';
  const kept = Object.entries(named).filter(
    ([name]) => !isReplaced || (name !== 'time' && !PERIODS.includes(name)),
  );
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries([...kept, ...given]);
}

function chosenField(field: unknown): Field<unknown> | undefined {
  if (field === undefined || (typeof field === 'object' && field !== null && 'zero' in field))
    return field as Field<unknown> | undefined;
  const exact = typeof field === 'string' ? exactFieldNamed(field.replaceAll(' ', '')) : undefined;
  if (exact) return exact;
  // Knowing R and C by name would put their engine into every program.
  throw new PolymatError(
    'bad-input',
    `field must be a field, or the name of an exact one, not ${JSON.stringify(field)}. For floating point, import R or C and give { field: R }.`,
  );
}

/** The system of a source that holds matrices. Text and numbers beside them are read in their field. */
function madeSystem(source: unknown, context: Context): SystemLike<unknown> | undefined {
  if (source instanceof SystemValue || source instanceof DenseMatrix)
    return source as SystemLike<unknown>;
  if (isPlainMatrix(source) || source instanceof ParsedValue) return undefined;
  const named = source as Request;
  const parts = FORM_NAMES.filter((name) => valueOf(named, name) !== undefined);
  const first = [...parts.map((name) => named[name]), named.K].find(
    (part) => part instanceof DenseMatrix,
  );
  if (!first) return named.controller as SystemLike<unknown> | undefined;
  const typed = parts.filter((name) => isPlainMatrix(named[name]));
  if (typed.length === 0 && named.delays === undefined) return source as SystemLike<unknown>;
  const read = (name: string): unknown =>
    (name.length === 1 ? toMatrix : toPolynomialMatrix)(
      first.field,
      named[name] as MatrixSource,
      context,
    );
  return {
    ...named,
    ...Object.fromEntries(typed.map((name) => [name, read(name)])),
    delays: undefined,
  } as unknown as SystemLike<unknown>;
}
