import {
  frobeniusNorm,
  fromDecimal,
  fromRational,
  hasTrueDelays,
  Matrix,
  nearestPowerOfTwo,
  PolymatError,
  R,
  rationalToNumber,
  requireCapability,
  requireChoice,
  requireKnownOptions,
  takeSystem,
  type Context,
  type Model,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { requireFinite } from '../models/in-doubles.js';
import { properModel } from '../models/proper-model.js';
import { warpedStep } from './difference-rules.js';
import { samplingMethod } from './discretize.js';
import { inGivenStates } from './hold.js';
import { realLogarithm } from './real-logarithm.js';
import { convertedModel, readPeriod, takeOutline, type ConvertedModel } from './result.js';
import { substitute } from './substitution.js';

/** The options of `toContinuous`. */
export interface ToContinuousOptions extends TimeOptions {
  /** The method of `discretize` to undo: `zoh` by default, or `tustin` if there is a `prewarp`. */
  readonly method?: 'auto' | 'zoh' | 'tustin';
  /** The frequency, in rad/s, at which `tustin` is to keep the response. */
  readonly prewarp?: number;
}

const NO_SAMPLE_TIME: Warning = {
  code: 'no-sample-time',
  message: 'The system has no sampleTime, so the unit of time of the result is one sample.',
};

/**
 * The continuous model of which `discretize` makes this system. It is in `R`, but `tustin` without
 * `prewarp` stays in the field of the system. Refuses with `no-solution` if there is none.
 */
export function toContinuous<T>(
  system: SystemLike<T>,
  options: ToContinuousOptions & { method: 'tustin'; prewarp?: undefined },
  context?: Context,
): ConvertedModel<T>;
export function toContinuous<T>(
  system: SystemLike<T>,
  options?: ToContinuousOptions & ({ method?: 'auto' | 'zoh' } | { prewarp: number }),
  context?: Context,
): ConvertedModel<number>;
export function toContinuous<T>(
  system: SystemLike<T>,
  options?: ToContinuousOptions,
  context?: Context,
): ConvertedModel<unknown>;
export function toContinuous<T>(
  system: SystemLike<T>,
  options: ToContinuousOptions = {},
  context: Context = {},
): ConvertedModel<unknown> {
  requireKnownOptions('toContinuous', options, ['time', 'sampleTime', 'method', 'prewarp']);
  requireChoice('method', options.method ?? 'auto', ['auto', 'zoh', 'tustin']);
  const method = samplingMethod(options);
  const { field, warnings: hidden } = takeOutline(system, context);
  requireCapability(field, 'real', 'Finding a continuous model');
  const taken = hasTrueDelays(system) ? undefined : takeSystem(system, options);
  if (taken?.time !== 'discrete') {
    const message = 'The system is continuous already. Give its sampleTime if it is discrete.';
    throw new PolymatError('bad-input', message);
  }
  const period = readPeriod(taken.sampleTime ?? 1);
  const seconds = rationalToNumber(period);

  const convert = (): Model<unknown> => {
    const { prewarp } = options;
    if (method === 'tustin' && prewarp === undefined)
      return undoTustin(properModel(taken.system, context), fromRational(field, period), context);
    const model = inGivenStates(taken.system, context);
    return prewarp === undefined
      ? undoHold(model, seconds, context)
      : undoTustin(model, warpedStep(seconds, prewarp), context);
  };
  const model = convert();
  requireFinite({ ...model });
  const warnings = taken.sampleTime === undefined ? [...hidden, NO_SAMPLE_TIME] : hidden;
  return convertedModel(model, { time: 'continuous' }, taken, warnings);
}

/** [A, B; 0, 0]·T is the logarithm of [Φ, Γ; 0, I]. */
function undoHold({ A, B, C, D }: Model<number>, period: number, context: Context): Model<number> {
  const n = A.rows;
  const unit = nearestPowerOfTwo(frobeniusNorm(B) || 1);
  const held = Matrix.identity(R, n + B.columns).sliceRows(n);
  const rows = realLogarithm(A.beside(B.scale(1 / unit)).above(held), context).sliceRows(0, n);
  return {
    A: rows.sliceColumns(0, n).map((entry) => entry / period),
    B: rows.sliceColumns(n).map((entry) => (entry * unit) / period),
    C,
    D,
  };
}

/** z = (2/h + s)/(2/h − s), with the common factor that restores the states. */
function undoTustin<T>(model: Model<T>, step: T, context: Context): Model<T> {
  const { field } = model.A;
  const [half, rate] = [fromDecimal(field, 0.5), field.inv(step)];
  const undone = substitute(model, { a: half, b: rate, c: field.neg(half), d: rate }, context);
  if (undone) return undone;
  const message = 'No proper continuous model fits: tustin sends the pole at z = −1 to infinity.';
  throw new PolymatError('no-solution', message);
}
