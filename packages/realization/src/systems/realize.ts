import {
  minimalPart,
  PolymatError,
  splitSystem,
  type Context,
  type Matrix,
  type Model,
  type System,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { descriptorModel } from './descriptor.js';

export interface RealizeOptions {
  /** Whether to return `E`, and so to accept an improper system; false by default. */
  readonly descriptor?: boolean;
  /** Which hidden modes count as unstable; `continuous` by default. */
  readonly time?: Time;
}

export interface RealizeResult<T> extends Model<T> {
  /** With `descriptor`. It is the identity for a proper system. */
  readonly E?: Matrix<T>;
  /** The number of states. */
  readonly order: number;
  readonly warnings: readonly Warning[];
}

/** A state-space model of least order for a system in any form. */
export function realize<T>(
  system: System<T>,
  { descriptor = false }: RealizeOptions = {},
  context: Context = {},
): RealizeResult<T> {
  const { proper, improper } = splitSystem(system, context);
  if (!descriptor && !improper.isZero()) {
    throw new PolymatError('not-proper', 'The system is improper. Ask for a descriptor model.');
  }
  const model = minimalPart(proper, context);
  if (!descriptor) return { ...model, order: model.A.rows, warnings: [] };
  return { ...descriptorModel({ proper: model, improper }, context), warnings: [] };
}
