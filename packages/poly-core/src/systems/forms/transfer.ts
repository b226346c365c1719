import { transferOfFraction } from '../../algebra/cramer/cramer.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { completeModel } from '../../algebra/state-space/model.js';
import { transferOfModel } from '../../algebra/state-space/transfer.js';
import type { Context } from '../../base/runtime/context.js';
import { requireChoice } from '../../base/runtime/error.js';
import { describeSystem, isMatrix, isStateSpace, type System } from './system.js';

export interface TransferOptions {
  readonly method?: 'auto';
}

export interface TransferResult<T> {
  readonly G: RationalMatrix<T>;
}

/** The transfer matrix of a system in any form. Refuses a singular denominator with `singular`. */
export function transfer<T>(
  system: System<T>,
  options: TransferOptions = {},
  context: Context = {},
): TransferResult<T> {
  requireChoice('method', options.method ?? 'auto', ['auto']);
  return { G: transferOf(system, context) };
}

/** The `G` of `transfer`. */
export function transferOf<T>(system: System<T>, context: Context = {}): RationalMatrix<T> {
  describeSystem(system);
  if (isMatrix(system)) return RationalMatrix.of(system);
  if (isStateSpace(system)) return transferOfModel(completeModel(system), context);
  if ('G' in system) return RationalMatrix.of(system.G);
  return transferOfFraction(system, context);
}
