import { transferOfFraction } from '../../algebra/cramer/cramer.js';
import { withReferee, type Decisions } from '../../algebra/fields/methods.js';
import { exactData, keepExactData, typedDigits } from '../../algebra/matrices/exact-data.js';
import type { LeftFraction, RightFraction } from '../../algebra/matrices/fraction.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { minimalPart } from '../../algebra/state-space/kalman.js';
import { completeModel, type StateSpace } from '../../algebra/state-space/model.js';
import { splitModel } from '../../algebra/state-space/split.js';
import { transferOfModel } from '../../algebra/state-space/transfer.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { requireChoice, type Warning } from '../../base/runtime/error.js';
import {
  describeSystem,
  heldSystem,
  isMatrix,
  isStateSpace,
  mapForm,
  type SystemLike,
} from './system.js';
import { asFormOf } from './traits.js';

export interface TransferOptions {
  readonly method?: 'auto';
}

export interface TransferResult<T> {
  readonly G: RationalMatrix<T>;
  /** In `R` and `C`, the doubts about its poles and its relative degrees. */
  readonly warnings?: readonly Warning[];
}

/** The transfer matrix of a system in any form. Refuses a singular denominator with `singular`. */
export function transfer<T>(
  system: SystemLike<T>,
  options: TransferOptions = {},
  context: Context = {},
): TransferResult<T> {
  requireNoMisspeltOptions('transfer', options, ['method']);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  return asFormOf(system, refereedTransfer(system, context));
}

/** The `G` of `transfer`. */
export function transferOf<T>(system: SystemLike<T>, context: Context = {}): RationalMatrix<T> {
  return asFormOf(system, refereedTransfer(system, context).G);
}

interface Conversion<T> extends TransferResult<T> {
  /** The order of a minimal model, which only the referee asks for. */
  readonly order?: () => number;
}

function refereedTransfer<T>(given: SystemLike<T>, context: Context): TransferResult<T> {
  const { field } = describeSystem(given);
  const system = heldSystem(given);
  if (isMatrix(system)) return { G: asRational(system) };
  if (!isStateSpace(system) && 'G' in system) return { G: asRational(system.G) };
  const form = mapForm(system, (M) => M) as Form<T>;
  const methods = { exact: convertExactly<T>, floating: convertInFloats<T>, decisions };
  const { G, warnings } = withReferee<Form<T>, Conversion<T>>(field, form, methods, context);
  return { G, ...(warnings && { warnings }) };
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

type Form<T> = StateSpace<T> | RightFraction<T> | LeftFraction<T>;

function convertExactly<T>(system: Form<T>, context: Context): Conversion<T> {
  if (!('A' in system)) return { G: transferOfFraction(system, context) };
  const model = completeModel(system);
  const order = (): number => minimalPart(splitModel(model, context).proper, context).A.rows;
  return { G: transferOfModel(model, context), order };
}

/** Doubles cannot cancel common factors, so hidden modes are cut from the model. */
function convertInFloats<T>(system: Form<T>, context: Context): Conversion<T> {
  if (!('A' in system)) return { G: transferOfFraction(system, context) };
  const { proper, improper } = splitModel(completeModel(system), context);
  const minimal = minimalPart(proper, context);
  const G = transferOfModel(minimal, context);
  return { G: improper.isZero() ? G : G.add(improper), order: () => minimal.A.rows };
}

function decisions<T>({ G, order }: Conversion<T>): Decisions {
  const degrees = G.toArray().flatMap((row, i) =>
    row.map(({ degree }, j) => [`the degree at infinity of entry (${i + 1}, ${j + 1})`, degree]),
  );
  return {
    'the order': order?.(),
    'the number of nonzero entries': G.entries.filter((entry) => !entry.isZero()).length,
    ...Object.fromEntries(degrees),
  };
}
