import type { Block } from '../blocks/block.js';
import type { Field } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import type { Timebase } from '../../algebra/polynomials/time.js';
import { completeModel, type Model } from '../../algebra/state-space/model.js';
import { describeShape } from '../../base/arrays/grid.js';
import { tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { digitsOfValues } from '../../numeric/referee/conversions.js';
import { describeBlock, gainBlock } from '../blocks/block.js';
import { exactSystem } from '../forms/exact.js';
import {
  describeSystem,
  heldSystem,
  isStateSpace,
  mapForm,
  type SystemLike,
} from '../forms/system.js';
import { statedTimebase, timebaseOf } from '../forms/timebase.js';
import { traitsOf } from '../forms/traits.js';
import { transferOf } from '../forms/transfer.js';
import { isModel, type Rational } from '../interconnection/rational.js';

/** All that a system value knows, in the shape in which systems are connected. */
export interface Operand {
  /** The field of the value. If that is `R` or `C`, the block is over `Q` or `Q(i)`. */
  readonly field: Field<unknown>;
  readonly block: Block<unknown>;
  /** The most digits among the numbers that were typed for it. Only `R` and `C` ask. */
  readonly digits?: number;
  /** A constant has none, unless it was given one. */
  readonly timebase?: Timebase;
  /** One for each signal; '' for one that has no name. */
  readonly inputNames: readonly string[];
  readonly outputNames: readonly string[];
}

/** The operand of a system without delays. */
export function operandOfSystem(given: SystemLike<unknown>, context: Context): Operand {
  const { field, outputs, inputs } = describeSystem(given);
  const exact = exactSystem(given);
  const inner = isStateSpace(exact)
    ? withoutUnitMass(completeModel(exact))
    : transferOf(exact, context).withTimebase(undefined);
  const { inputNames, outputNames, hiddenModes = () => [] } = traitsOf(heldSystem(given));
  const block = { inner, delays: [], hiddenModes };
  return {
    field,
    block,
    digits: digitsOfValues(mapForm(heldSystem(given), (M) => M)),
    timebase: isConstantBlock(block) ? statedTimebase(given) : timebaseOf(given),
    inputNames: inputNames ?? unnamed(inputs),
    outputNames: outputNames ?? unnamed(outputs),
  };
}

/** The operand of a constant gain over an exact field. */
export function operandOfGain(gain: Matrix<unknown>, field: Field<unknown> = gain.field): Operand {
  return {
    field,
    block: gainBlock(gain),
    inputNames: unnamed(gain.columns),
    outputNames: unnamed(gain.rows),
  };
}

export function isConstantBlock({ inner, delays }: Block<unknown>): boolean {
  if (delays.length > 0) return false;
  return isModel(inner) ? inner.A.rows === 0 : inner.isPolynomial() && inner.degree <= 0;
}

export function unnamed(count: number): string[] {
  return tabulate(count, () => '');
}

/** As in `2 × 3`: the outputs, and then the inputs. */
export function describeSize({ outputNames, inputNames }: Operand): string {
  return describeShape({ rows: outputNames.length, columns: inputNames.length });
}

/** A block with each of its coefficients converted. */
export function convertBlock(
  block: Block<unknown>,
  field: Field<unknown>,
  convert: (value: unknown) => unknown,
): Block<unknown> {
  if (describeBlock(block).field === field) return block;
  return {
    ...block,
    inner: mapForm(block.inner, (M) => M.convert(field, convert)) as Rational<unknown>,
  };
}

function withoutUnitMass<T>({ E, ...rest }: Model<T>): Model<T> {
  return E && !E.isIdentity() ? { ...rest, E } : rest;
}
