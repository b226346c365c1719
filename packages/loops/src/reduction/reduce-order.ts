import {
  eigenvalues,
  lostToRounding,
  PolymatError,
  range,
  rankTolerance,
  requireCapability,
  requireChoice,
  requireKnownOptions,
  sum,
  takeSystem,
  type Context,
  type Model,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { balancingOf, gramianFactors, type Balancing } from '../gramians/factors.js';
import { short } from '../loop/warnings.js';
import { splitStable } from '../modes/stable-part.js';
import { sumOfModels } from '../modes/split.js';
import { PEAK_ACCURACY, peakOfModel, type Peak } from '../peaks/peak.js';
import { excessOf } from '../stability/modes.js';
import { provableModel } from '../stability/provable-model.js';
import { lowerOrder, requireOrder } from './orders.js';
import { project, type Dropping } from './projection.js';

/** The options of `reduceOrder`, which needs one of `order` and `error`. */
export interface ReduceOrderOptions extends TimeOptions {
  /** The number of states to keep. */
  readonly order?: number;
  /** Asks for the least order whose `errorBound` is below this. */
  readonly error?: number;
  /** `truncate`, the default, keeps the gain at infinity, and `residualize` that at 0. */
  readonly method?: 'auto' | 'truncate' | 'residualize';
}

/** The result of `reduceOrder`: a model, in which the states that are not stable come first. */
export interface ReducedModel extends Omit<Model<number>, 'E'> {
  readonly order: number;
  /** The peak of the difference between the system and the model. */
  readonly error: Peak;
  /** Twice the sum of the Hankel singular values that were dropped (Enns 1984; Glover 1984). */
  readonly errorBound: number;
  /** Those of the stable part, descending. */
  readonly hankelSingularValues: number[];
  readonly warnings: Warning[];
}

const OPTIONS = ['time', 'sampleTime', 'order', 'error', 'method'];

/**
 * A smaller model, by balancing (Moore 1981; Liu and Anderson 1989). The part that is not stable is
 * kept whole. States whose values are rounding noise are dropped, with the warning `lower-order`.
 */
export function reduceOrder<T>(
  system: SystemLike<T>,
  options: ReduceOrderOptions,
  context: Context = {},
): ReducedModel {
  requireKnownOptions('reduceOrder', options ?? {}, OPTIONS);
  requireOneTarget(options ?? {});
  const chosen = requireChoice('method', options.method ?? 'auto', [
    'auto',
    'truncate',
    'residualize',
  ]);
  const taken = takeSystem(system, options);
  requireCapability(taken.field, 'real', 'Reducing the order');
  const provable = provableModel(taken.system, context);
  const {
    chosen: unstable,
    rest: stable,
    doubt,
  } = splitStable(provable, taken.field.exact, context);
  const balancing = balancingOf(gramianFactors(stable, context), context);
  const { values } = balancing;

  const kept = keptStates(options, unstable.A.rows, balancing);
  const isWhole = kept === values.length;
  const method: Dropping = chosen === 'auto' ? 'truncate' : chosen;
  const small = isWhole ? stable : project(stable, balancing, kept, method, context);
  if (!small || !(isWhole || isStableModel(small, context)))
    throw lostToRounding(`A stable model of order ${unstable.A.rows + kept}`);
  const { A, B, C, D } = isWhole ? provable.model : sumOfModels(unstable, small);
  const error = isWhole ? { value: 0, frequency: 0 } : errorOf(stable, small, balancing, context);
  const summary = {
    order: A.rows,
    error,
    errorBound: boundOf(values, kept),
    hankelSingularValues: values,
  };
  return taken.asForm({
    ...summary,
    ...{ A, B, C, D },
    warnings: taken.withHiddenModes(
      [...doubtWarnings(isWhole ? 0 : doubt, error), ...reductionWarnings(summary, options)],
      context,
    ),
  });
}

function requireOneTarget({ order, error }: ReduceOrderOptions): void {
  if ((order === undefined) === (error === undefined)) {
    const message =
      'Give either order, the number of states to keep, or error, a bound to stay below.';
    throw new PolymatError('bad-input', message);
  }
  if (error !== undefined && !(Number.isFinite(error) && error > 0))
    throw new PolymatError('bad-input', `error must be a positive number, not ${error}.`);
}

function boundOf(values: readonly number[], kept: number): number {
  return 2 * sum(values.slice(kept).reverse());
}

/** How many states of the stable part stay. */
function keptStates(
  { order, error = 0 }: ReduceOrderOptions,
  unstable: number,
  { values, T }: Balancing,
): number {
  if (order === undefined)
    return range(T.columns + 1).find((kept) => boundOf(values, kept) < error) ?? values.length;
  requireOrder(order, unstable + values.length, 'the system');
  if (order < unstable) {
    const message = `order must be at least ${unstable}, the number of modes that are not stable, since those are kept.`;
    throw new PolymatError('bad-input', message);
  }
  return order - unstable === values.length ? values.length : Math.min(order - unstable, T.columns);
}

function isStableModel({ A }: Model<number>, context: Context): boolean {
  const time = A.timebase?.time ?? 'continuous';
  return eigenvalues(A, context).every((pole) => excessOf(pole, time) < 0);
}

/**
 * The peak of the difference. It is at least the first value that was dropped, so a truncation whose
 * bound is a small share of that can stand in for a large model.
 */
function errorOf(
  whole: Model<number>,
  small: Model<number>,
  balancing: Balancing,
  context: Context,
): Peak {
  const { values, T } = balancing;
  const negligible = (PEAK_ACCURACY / 4) * values[small.A.rows];
  const order = range(T.columns + 1).find((kept) => boundOf(values, kept) < negligible);
  const isSmaller = order !== undefined && order < values.length;
  const nearly = isSmaller ? project(whole, balancing, order, 'truncate', context) : null;
  const G = nearly && isStableModel(nearly, context) ? nearly : whole;
  return peakOfModel(sumOfModels(G, { ...small, C: small.C.neg(), D: small.D.neg() }), context);
}

type Summary = Pick<ReducedModel, 'order' | 'error' | 'errorBound' | 'hankelSingularValues'>;

/** Whether the error is at most its bound, but for the rounding errors of any model of this gain. */
export function isWithinBound({
  error,
  errorBound,
  hankelSingularValues: values,
}: Summary): boolean {
  const rounding = rankTolerance(values.length) * (values[0] ?? 0);
  return (error.value ?? Infinity) <= errorBound * (1 + PEAK_ACCURACY) + rounding;
}

function doubtWarnings(doubt: number, { value }: Peak): Warning[] {
  if (doubt <= PEAK_ACCURACY * (value ?? 0)) return [];
  const message = `Doubles do not resolve all modes of this system, so the error may be larger by about ${short(doubt, 2)}.`;
  return [{ code: 'ill-conditioned', message }];
}

function reductionWarnings(summary: Summary, options: ReduceOrderOptions): Warning[] {
  const { order, error, errorBound } = summary;
  const { order: asked = order } = options;
  if (order < asked) return [lowerOrder(order, asked)];
  const value = error.value ?? Infinity;
  if (isWithinBound(summary)) return [];
  const message = `Rounding to doubles adds to the error: it is ${short(value, 7)}, and the bound of the dropped states is ${short(errorBound, 7)}.`;
  return [{ code: 'ill-conditioned', message }];
}
