import {
  ascending,
  describeSystem,
  dualFraction,
  leftCoprimeFraction,
  requireChoice,
  requireExactField,
  rightCoprimeFraction,
  sum,
  type Context,
  type LeftFraction,
  type RightFraction,
  type System,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { cancellationWarnings } from '../modes/cancellation.js';
import { normalizeFraction } from './normalize.js';
import { leftByNullSpace, rightByNullSpace } from './null-space.js';
import { leftByRealization, rightByRealization } from './state-space.js';

/** The algorithms of `fraction`. */
export type FractionMethod = 'auto' | 'null-space' | 'state-space';

/** The options of `fraction`. */
export interface FractionOptions {
  /** `right`, the default, for Nr·Dr⁻¹; `left` for Dl⁻¹·Nl. */
  readonly side?: 'right' | 'left';
  /** Which cancelled modes count as stable; `continuous` by default. */
  readonly time?: Time;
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
  system: System<T>,
  options?: FractionOptions & { readonly side?: 'right' },
  context?: Context,
): RightFraction<T> & FractionStructure;
export function fraction<T>(
  system: System<T>,
  options: FractionOptions & { readonly side: 'left' },
  context?: Context,
): LeftFraction<T> & FractionStructure;
export function fraction<T>(
  system: System<T>,
  options?: FractionOptions,
  context?: Context,
): (RightFraction<T> | LeftFraction<T>) & FractionStructure;
export function fraction<T>(
  system: System<T>,
  { side = 'right', time = 'continuous', method = 'auto' }: FractionOptions = {},
  context: Context = {},
): (RightFraction<T> | LeftFraction<T>) & FractionStructure {
  requireChoice('side', side, ['right', 'left']);
  requireChoice('time', time, ['continuous', 'discrete']);
  requireChoice('method', method, ['auto', 'null-space', 'state-space']);
  const { field } = describeSystem(system);
  if (method === 'state-space') requireExactField(field, 'The method state-space');

  const parts = (side === 'right' ? rightFraction : leftFraction)(system, method, context);
  const indices = ascending('Dr' in parts ? parts.Dr.columnDegrees() : parts.Dl.rowDegrees());
  const order = sum(indices);
  return { ...parts, indices, order, warnings: cancellationWarnings(system, order, time, context) };
}

export function rightFraction<T>(
  system: System<T>,
  method: FractionMethod,
  context: Context,
): RightFraction<T> {
  if (method === 'null-space') return rightByNullSpace(system, context);
  if (method === 'state-space') return rightByRealization(system, context);
  const parts = rightCoprimeFraction(system, context);
  return parts.Dr.field.exact ? parts : normalizeFraction(parts, context);
}

export function leftFraction<T>(
  system: System<T>,
  method: FractionMethod,
  context: Context,
): LeftFraction<T> {
  if (method === 'null-space') return leftByNullSpace(system, context);
  if (method === 'state-space') return leftByRealization(system, context);
  const parts = leftCoprimeFraction(system, context);
  if (parts.Dl.field.exact) return parts;
  return dualFraction(normalizeFraction(dualFraction(parts), context));
}
