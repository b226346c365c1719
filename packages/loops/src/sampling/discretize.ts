import {
  describeShape,
  hasCapability,
  PolymatError,
  rationalToNumber,
  requireCapability,
  requireChoice,
  requireKnownOptions,
  type Context,
  type Model,
  type SystemLike,
  type Warning,
} from '@polymat/poly-core';
import { requireFinite } from '../models/in-doubles.js';
import { delayedParts } from './delayed-parts.js';
import { sampleByDifferences, withDelayLine, type DifferenceRule } from './difference-rules.js';
import { sampleWithHold } from './hold.js';
import { matchPolesAndZeros } from './matched.js';
import {
  convertedModel,
  readPeriod,
  takeOutline,
  type ConvertedModel,
  type Period,
} from './result.js';

/** The options of `discretize`. */
export interface DiscretizeOptions {
  /** The sample time of the result. */
  readonly period: Period;
  /** `zoh` by default, or `tustin` if there is a `prewarp`. */
  readonly method?: 'auto' | 'zoh' | 'foh' | 'matched' | 'tustin' | 'euler' | 'backward-euler';
  /** The frequency, in rad/s, at which `tustin` is to keep the response. */
  readonly prewarp?: number;
}

export const SAMPLING_METHODS = {
  zoh: 'exact at the samples for inputs that are held, with any delays',
  foh: 'exact at the samples for inputs that are joined by lines, with any delays',
  matched:
    'for a scalar system: z = exp(s·T) for poles and zeros, and the same gain at low frequency',
  tustin: 's = 2/T·(z − 1)/(z + 1), which keeps stability and the peak',
  euler: 's = (z − 1)/T',
  'backward-euler': 's = (z − 1)/(T·z)',
};

type Method = keyof typeof SAMPLING_METHODS;

/** The method that some options ask for. */
export function samplingMethod({ method = 'auto', prewarp }: Partial<DiscretizeOptions>): Method {
  const names = ['auto', ...Object.keys(SAMPLING_METHODS)] as (Method | 'auto')[];
  const chosen = requireChoice('method', method, names);
  if (prewarp === undefined) return chosen === 'auto' ? 'zoh' : chosen;
  if (chosen === 'auto' || chosen === 'tustin') return 'tustin';
  throw new PolymatError(
    'bad-input',
    `prewarp belongs to the method tustin, and not to ${chosen}.`,
  );
}

export function isDifferenceRule(method: Method): method is DifferenceRule {
  return method === 'tustin' || method === 'euler' || method === 'backward-euler';
}

/**
 * A discrete model of a continuous system, whose A carries the sample time. It is in `R`, but
 * `euler`, `backward-euler` and `tustin` without `prewarp` stay in the field of the system.
 */
export function discretize<T>(
  system: SystemLike<T>,
  options: DiscretizeOptions & { method: DifferenceRule; prewarp?: undefined },
  context?: Context,
): ConvertedModel<T>;
export function discretize<T>(
  system: SystemLike<T>,
  options: DiscretizeOptions &
    ({ method?: 'auto' | 'zoh' | 'foh' | 'matched' } | { prewarp: number }),
  context?: Context,
): ConvertedModel<number>;
export function discretize<T>(
  system: SystemLike<T>,
  options: DiscretizeOptions,
  context?: Context,
): ConvertedModel<unknown>;
export function discretize<T>(
  system: SystemLike<T>,
  options: DiscretizeOptions,
  context: Context = {},
): ConvertedModel<unknown> {
  requireKnownOptions('discretize', options ?? {}, ['period', 'method', 'prewarp']);
  const period = readPeriod(options?.period);
  const sampleTime = rationalToNumber(period);
  const { prewarp } = options;
  const method = samplingMethod(options);
  const outline = takeOutline(system, context);
  if (outline.time === 'discrete') {
    const message = 'The system is discrete already. For another period, use to-continuous first.';
    throw new PolymatError('bad-input', message);
  }
  const isAlgebraic = isDifferenceRule(method) && prewarp === undefined;
  if (
    !isAlgebraic ||
    outline.field.characteristic !== 0n ||
    hasCapability(outline.field, 'conjugation')
  )
    requireCapability(outline.field, 'real', `Sampling by ${method}`);

  const sample = (): { model: Model<unknown>; warnings: Warning[] } => {
    if (isDifferenceRule(method))
      return sampleByDifferences(system, { rule: method, period, prewarp }, context);
    if (method !== 'matched')
      return { model: sampleWithHold(system, outline, sampleTime, method, context), warnings: [] };
    const { outputs: rows, inputs: columns } = outline;
    const parts = rows === 1 && columns === 1 ? delayedParts(system, context) : undefined;
    if (parts?.length !== 1) {
      const cause = rows * columns === 1 ? 'has several' : `is ${describeShape({ rows, columns })}`;
      const message = `matched needs a scalar system with at most one delay, and this one ${cause}. Use zoh or tustin.`;
      throw new PolymatError('assumption', message);
    }
    const [{ system: rational, inputDelays }] = parts;
    const model = matchPolesAndZeros(rational, sampleTime, context);
    return withDelayLine(model, inputDelays[0], period, context);
  };
  const { model, warnings } = sample();
  requireFinite({ ...model });
  const timebase = { time: 'discrete', sampleTime } as const;
  return convertedModel(model, timebase, outline, [...outline.warnings, ...warnings]);
}
