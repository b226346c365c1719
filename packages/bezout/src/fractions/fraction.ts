import {
  ascending,
  byArithmetic,
  dualFraction,
  leftCoprimeFraction,
  requireChoice,
  requireExactField,
  requireNoMisspeltOptions,
  rightCoprimeFraction,
  sum,
  takeSystem,
  withReferee,
  type Context,
  type LeftFraction,
  type RightFraction,
  type System,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { cancellationWarnings } from '../modes/cancellation.js';
import { decisionsOfFraction } from './decisions.js';
import { leftByNullSpace, rightByNullSpace } from './null-space.js';
import { tidyRoundedFraction } from './rounded.js';
import { leftByRealization, rightByRealization } from './state-space.js';

/** The algorithms of `fraction`. */
export type FractionMethod = 'auto' | 'null-space' | 'state-space';

/** The options of `fraction`. */
export interface FractionOptions extends TimeOptions {
  /** `right`, the default, for Nr·Dr⁻¹; `left` for Dl⁻¹·Nl. */
  readonly side?: 'right' | 'left';
  readonly method?: FractionMethod;
}

/** What `fraction` returns beside the two matrices. */
export interface FractionStructure {
  /** The column (for `left`, row) degrees of the denominator, ascending. */
  readonly indices: number[];
  /** The number of finite poles, which is the sum of the indices. */
  readonly order: number;
  readonly warnings: Warning[];
}

/**
 * A coprime polynomial fraction of a system, proper or not, with a reduced denominator. In an exact
 * field that is in Popov form, so every method gives the same fraction.
 */
export function fraction<T>(
  given: SystemLike<T>,
  options?: FractionOptions & { readonly side?: 'right' },
  context?: Context,
): RightFraction<T> & FractionStructure;
export function fraction<T>(
  given: SystemLike<T>,
  options: FractionOptions & { readonly side: 'left' },
  context?: Context,
): LeftFraction<T> & FractionStructure;
export function fraction<T>(
  given: SystemLike<T>,
  options?: FractionOptions,
  context?: Context,
): (RightFraction<T> | LeftFraction<T>) & FractionStructure;
export function fraction<T>(
  given: SystemLike<T>,
  options: FractionOptions = {},
  context: Context = {},
): (RightFraction<T> | LeftFraction<T>) & FractionStructure {
  requireNoMisspeltOptions('fraction', options, ['side', 'time', 'sampleTime', 'method']);
  const { side = 'right', method = 'auto' } = options;
  requireChoice('side', side, ['right', 'left']);
  requireChoice('method', method, ['auto', 'null-space', 'state-space']);
  const taken = takeSystem(given, options);
  const { field, system } = taken;
  if (method === 'state-space') requireExactField(field, 'The method state-space');

  const find = (form: System<T>, inner: Context): Parts<T> =>
    (side === 'right' ? rightFraction : leftFraction)(form, method, inner);
  const { warnings: doubts = [], ...parts } = withReferee(
    field,
    system,
    { exact: find, floating: find, decisions: decisionsOfFraction, prefer: 'as-typed' },
    context,
  );
  const indices = ascending('Dr' in parts ? parts.Dr.columnDegrees() : parts.Dl.rowDegrees());
  const order = sum(indices);
  const warnings = [...cancellationWarnings(taken, order, context), ...doubts];
  return taken.asForm({ ...parts, indices, order, warnings });
}

type Parts<T> = (RightFraction<T> | LeftFraction<T>) & { readonly warnings?: Warning[] };

export function rightFraction<T>(
  system: System<T>,
  method: FractionMethod,
  context: Context,
): RightFraction<T> {
  if (method === 'null-space') return rightByNullSpace(system, context);
  if (method === 'state-space') return rightByRealization(system, context);
  return tidy(rightCoprimeFraction(system, context), context);
}

export function leftFraction<T>(
  system: System<T>,
  method: FractionMethod,
  context: Context,
): LeftFraction<T> {
  if (method === 'null-space') return leftByNullSpace(system, context);
  if (method === 'state-space') return leftByRealization(system, context);
  return dualFraction(tidy(dualFraction(leftCoprimeFraction(system, context)), context));
}

/** An exact fraction of the core is in Popov form already. */
function tidy<T>(parts: RightFraction<T>, context: Context): RightFraction<T> {
  const method = byArithmetic(parts.Dr.field, {
    exact: () => parts,
    floating: tidyRoundedFraction<T>,
  });
  return method(parts, context);
}
