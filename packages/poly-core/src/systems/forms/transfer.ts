import { transferOfFraction } from '../../algebra/cramer/cramer.js';
import { exactData, keepExactData, typedDigits } from '../../algebra/matrices/exact-data.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { completeModel } from '../../algebra/state-space/model.js';
import { transferOfModel } from '../../algebra/state-space/transfer.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { requireChoice } from '../../base/runtime/error.js';
import {
  describeSystem,
  heldSystem,
  isMatrix,
  isStateSpace,
  type System,
  type SystemLike,
} from './system.js';
import { asFormOf } from './traits.js';

export interface TransferOptions {
  readonly method?: 'auto';
}

export interface TransferResult<T> {
  readonly G: RationalMatrix<T>;
}

/** The transfer matrix of a system in any form. Refuses a singular denominator with `singular`. */
export function transfer<T>(
  system: SystemLike<T>,
  options: TransferOptions = {},
  context: Context = {},
): TransferResult<T> {
  requireNoMisspeltOptions('transfer', options, ['method']);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  return asFormOf(system, { G: transferOf(system, context) });
}

/** The `G` of `transfer`. */
export function transferOf<T>(system: SystemLike<T>, context: Context = {}): RationalMatrix<T> {
  describeSystem(system);
  return asFormOf(system, transferOfForm(heldSystem(system), context));
}

function transferOfForm<T>(system: System<T>, context: Context): RationalMatrix<T> {
  if (isMatrix(system)) return asRational(system);
  if (isStateSpace(system)) return transferOfModel(completeModel(system), context);
  return 'G' in system ? asRational(system.G) : transferOfFraction(system, context);
}

/** In `R` and `C` it keeps what was typed. */
function asRational<T>(M: AnyMatrix<T>): RationalMatrix<T> {
  const G = RationalMatrix.of(M);
  if (G === M || M.field.exact) return G;
  return keepExactData(
    G,
    () => RationalMatrix.of(exactData(M)),
    () => typedDigits(M),
  );
}
