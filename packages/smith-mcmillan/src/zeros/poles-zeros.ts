import {
  byArithmetic,
  requireCapability,
  requireChoice,
  requireExactField,
  requireNoMisspeltOptions,
  takeSystem,
  type Context,
  type System,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';
import { refereedInvariants } from './refereed.js';
import { pointsByNumerator } from './by-numerator.js';
import { pointsByReduction } from './by-reduction.js';
import { pointsBySmith } from './by-smith.js';
import { exactResult, type ExactPoints } from './exact-result.js';
import { nameRows, rowsOf, type PolesZerosResult } from './result.js';

const METHODS = ['auto', 'smith', 'numerator', 'staircase'] as const;

/** The options of `polesZeros`. */
export interface PolesZerosOptions extends TimeOptions {
  /** `smith` and `numerator` work in exact fields, and `staircase` in `R` and `C`. */
  readonly method?: (typeof METHODS)[number];
}

/** The finite poles and zeros of a system, and what they say about stability. Any field. */
export function polesZeros<T>(
  given: SystemLike<T>,
  options: PolesZerosOptions = {},
  context: Context = {},
): PolesZerosResult<T> {
  requireNoMisspeltOptions('polesZeros', options, ['time', 'sampleTime', 'method']);
  const method = requireChoice('method', options.method ?? 'auto', METHODS);
  const { system, field, time, withHiddenModes } = takeSystem(given, options);
  if (method === 'staircase') requireCapability(field, 'floating', 'The method staircase');
  else if (method !== 'auto') requireExactField(field, `The method ${method}`);

  const exactly =
    (find: (system: System<T>, context: Context) => ExactPoints<T>) => (): PolesZerosResult<T> =>
      exactResult(find(system, context), time, context);
  const refereed = (): PolesZerosResult<T> => {
    const found = refereedInvariants(system, { time, isNamed: method === 'staircase' }, context);
    const { rank, stable, minimumPhase, warnings } = found;
    return { rank, ...nameRows(rowsOf(found)), stable, minimumPhase, warnings };
  };
  const result = {
    auto: byArithmetic(field, { exact: exactly(pointsByReduction), floating: refereed }),
    smith: exactly(pointsBySmith),
    numerator: exactly(pointsByNumerator),
    staircase: refereed,
  }[method]();
  return { ...result, warnings: withHiddenModes(result.warnings, context) };
}
