import {
  describeSystem,
  isFloatField,
  requireChoice,
  requireExactField,
  requireFieldAmong,
  type Context,
  type System,
  type Time,
} from '@polymat/poly-core';
import { pointsByNumerator } from './by-numerator.js';
import { pointsByReduction } from './by-reduction.js';
import { pointsBySmith } from './by-smith.js';
import { reduceByStaircase, staircaseResult } from './by-staircase.js';
import { exactResult } from './exact-result.js';
import type { PolesZerosResult } from './result.js';

const METHODS = ['auto', 'smith', 'numerator', 'staircase'] as const;

/** The options of `polesZeros`. */
export interface PolesZerosOptions {
  /** Which region is stable; `continuous` by default. */
  readonly time?: Time;
  /** `smith` and `numerator` work in exact fields, and `staircase` in `R` and `C`. */
  readonly method?: (typeof METHODS)[number];
}

/** The finite poles and zeros of a system, and what they say about stability. Any field. */
export function polesZeros<T>(
  system: System<T>,
  { time = 'continuous', method = 'auto' }: PolesZerosOptions = {},
  context: Context = {},
): PolesZerosResult<T> {
  requireChoice('time', time, ['continuous', 'discrete']);
  requireChoice('method', method, METHODS);
  const { field } = describeSystem(system);
  if (method === 'smith' || method === 'numerator') {
    requireExactField(field, `The method ${method}`);
    const find = { smith: pointsBySmith, numerator: pointsByNumerator }[method];
    return exactResult(find(system, context), time, context);
  }
  if (method === 'staircase') requireFieldAmong(field, ['R', 'C'], 'The method staircase');
  return isFloatField(field)
    ? staircaseResult(field, reduceByStaircase(system, context), time, context)
    : exactResult(pointsByReduction(system, context), time, context);
}
