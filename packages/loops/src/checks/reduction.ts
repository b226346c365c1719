import {
  accurateResponseFunction,
  C as complexes,
  toFloats,
  type Complex,
  type Matrix,
  type Model,
  takeSystem,
  rankTolerance,
  check,
  eigenvalues,
  sum,
  type Check,
  type Context,
  type SystemLike,
} from '@polymat/poly-core';
import { HARMLESS_ERROR } from '../models/in-doubles.js';
import { ALLOWED_RISE, type ReducedController } from '../reduction/reduce-controller.js';
import {
  isWithinBound,
  type ReducedModel,
  type ReduceOrderOptions,
} from '../reduction/reduce-order.js';
import { boundaryPoint } from '../models/probes.js';
import { isDiscrete } from '../models/scaling.js';
import { provableModel } from '../stability/provable-model.js';
import { checkJudgedLoop, isUnresolved } from './judged-loop.js';
import { checkMisfits, largestGain, likelyFrequencies, sampled } from './sampled-response.js';

/** The order and the bound, and samples of the difference from the whole system. */
export function checkReducedModel<T>(
  system: SystemLike<T>,
  options: ReduceOrderOptions,
  result: ReducedModel,
  context: Context = {},
): Check[] {
  const { order, error, errorBound, hankelSingularValues: values, A, B, C, D } = result;
  const G = provableModel(takeSystem(system).system, context).model;
  const dropped = values.slice(values.length - (G.A.rows - order));
  const frequencies = [error.frequency, 0, ...likelyFrequencies(eigenvalues(A, context), G)];
  const [size = Infinity] = values;
  // Near a pole on the boundary, a change of A by rounding moves the gain g by a multiple of g².
  const roundingAt = (gain: number): number =>
    HARMLESS_ERROR * (gain + (values[0] ?? 0)) + (rankTolerance(G.A.rows) * gain ** 2) / size;
  const samples = sampled(
    [G, { A, B, C, D }],
    (models) => {
      const [whole, small] = models.map((model) => accurateResponses(model, frequencies, context));
      return whole.map((value, k) => ({
        gap: largestGain(value && small[k] && value.sub(small[k])),
        rounding: roundingAt(Math.max(largestGain(value), largestGain(small[k]))),
      }));
    },
    context,
  );
  const peak = error.value ?? Infinity;
  const share = (miss: number, rounding: number): number => (miss - rounding) / (peak + rounding);
  const isBounded =
    Math.abs(2 * sum(dropped) - errorBound) <= HARMLESS_ERROR * errorBound &&
    errorBound < (options.error ?? Infinity) &&
    (isWithinBound(result) || isUnresolved(result) || isLower(result));
  const counts = [
    check('the order', hasOrder(A.rows, result, options.order)),
    check('errorBound is twice the sum of the dropped values, and holds the error', isBounded),
  ];
  if (isUnresolved(result)) return counts;
  return [
    ...counts,
    checkMisfits(
      'the difference reaches error at its frequency',
      samples,
      ([{ gap, rounding }]) => [share(Math.abs(gap - peak), rounding)],
    ),
    checkMisfits('no sample of the difference is above error', samples, (all) =>
      all.map(({ gap, rounding }) => share(gap - peak, rounding)),
    ),
    ...(options.method === 'residualize'
      ? [
          checkMisfits('the gain at 0 is kept', samples, ([, { gap, rounding }]) => [
            share(gap, rounding),
          ]),
        ]
      : []),
  ];
}

/** A Hessenberg form can lose the response of a slow mode beside much faster ones. */
function accurateResponses(
  model: Model<number>,
  frequencies: readonly (number | null)[],
  context: Context,
): (Matrix<Complex> | null)[] {
  const response = accurateResponseFunction(model, context);
  const period = model.A.timebase?.sampleTime ?? 1;
  return frequencies.map((frequency) =>
    frequency === null
      ? toFloats(model.D, complexes)
      : response(boundaryPoint(frequency * period, isDiscrete(model))),
  );
}

export function checkReducedController<T>(
  plant: SystemLike<T>,
  { order }: { readonly order?: number },
  result: ReducedController,
  context: Context = {},
): Check[] {
  const { controller, before, loop, disturbancePeak } = result;
  const isKept =
    (loop.loopPeak ?? Infinity) <= ALLOWED_RISE * before.loopPeak &&
    disturbancePeak <= ALLOWED_RISE * before.disturbancePeak;
  return [
    check('the order', hasOrder(controller.A.rows, result, order)),
    ...checkJudgedLoop(plant, result, {}, context),
    ...(order === undefined ? [check('no peak has risen by more than a tenth', isKept)] : []),
  ];
}

type Reduced = Pick<ReducedModel, 'order' | 'warnings'>;

function isLower({ warnings }: Reduced): boolean {
  return warnings.some(({ code }) => code === 'lower-order');
}

function hasOrder(states: number, result: Reduced, asked = states): boolean {
  return result.order === states && (states === asked || (states < asked && isLower(result)));
}
