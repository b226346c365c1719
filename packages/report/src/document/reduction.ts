import type { ReducedController, ReducedModel } from '@polymat/loops';
import type { Outcome } from '@polymat/poly-core';
import { entriesOf } from './contents.js';
import type { Document, Verdict } from './document.js';
import { printBriefly } from './printing.js';
import { counted } from './words.js';

export function isReducedModel(result: object): result is ReducedModel {
  return ['order', 'error', 'errorBound', 'hankelSingularValues'].every((name) => name in result);
}

export function isReducedController(result: object): result is ReducedController {
  return ['controller', 'loop', 'before', 'disturbancePeak'].every((name) => name in result);
}

function neutral(text: string): Verdict {
  return { text, tone: 'neutral' };
}

/** The order and the error, and then the values from which to choose another order. */
export function describeReducedModel(
  { order, error, errorBound, hankelSingularValues, A, B, C, D }: ReducedModel,
  settings: Outcome['settings'],
): Pick<Document, 'verdicts' | 'entries'> {
  const { time, sampleTime } = settings;
  const unit = time === 'discrete' && sampleTime === undefined ? 'rad/sample' : 'rad/s';
  const place =
    error.frequency === null ? 'infinite frequency' : `${printBriefly(error.frequency)} ${unit}`;
  const size = `the largest Hankel singular value is ${printBriefly(hankelSingularValues[0] ?? 0)}`;
  const peak = `the error peaks at ${printBriefly(error.value ?? Infinity)}, at ${place}`;
  const facts =
    error.value === 0
      ? ['no error']
      : [peak, `its bound is ${printBriefly(errorBound)}, and ${size}`];
  return {
    verdicts: [`a model with ${counted(order, 'state')}`, ...facts].map(neutral),
    entries: entriesOf({ hankelSingularValues, A, B, C, D }, settings),
  };
}

/** The loop after the reduction, beside the one before it. */
export function describeReducedController(
  { order, controller, loop, disturbancePeak, before }: ReducedController,
  settings: Outcome['settings'],
): Pick<Document, 'verdicts' | 'entries'> {
  const change = (name: string, now: number, then: number): Verdict =>
    neutral(`${name} ${printBriefly(now)}, where it was ${printBriefly(then)}`);
  return {
    verdicts: [
      { text: 'the loop is stable', tone: 'good' },
      change('order', order, before.order),
      change('loop peak', loop.loopPeak ?? Infinity, before.loopPeak),
      change('peak of SG', disturbancePeak, before.disturbancePeak),
    ],
    entries: entriesOf({ controller }, settings),
  };
}
