import type { Fraction } from 'fraction.js';
import type { Field } from '../../algebra/fields/field.js';
import { Q } from '../../algebra/fields/rationals.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { dualModel } from '../../algebra/state-space/model.js';
import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import {
  isModel,
  mapOutputs,
  portsOf,
  selectSignals,
  starOfSystems,
  type Rational,
} from '../interconnection/rational.js';
import type { Joint } from '../interconnection/star-product.js';

/**
 * A block of a diagram, over an exact field: a rational system whose last outputs z return to its
 * last inputs w through delays, wₖ(t) = zₖ(t − τₖ).
 */
export interface Block<T> {
  readonly inner: Rational<T>;
  /** The τₖ, in seconds. */
  readonly delays: readonly Fraction[];
  /** As in `Traits`. Their fields need not be that of the block. */
  readonly hiddenModes: () => readonly Polynomial<unknown>[];
}

export function rationalBlock<T>(inner: Rational<T>): Block<T> {
  return { inner, delays: [], hiddenModes: () => [] };
}

export function gainBlock<T>(gain: Matrix<T>): Block<T> {
  return rationalBlock(RationalMatrix.of(gain));
}

/** diag(exp(−s·τ)) */
export function delayBlock<T>(field: Field<T>, delays: readonly Fraction[]): Block<T> {
  const size = delays.length;
  const late = range(size).filter((k) => !Q.isZero(delays[k]));
  const unit = Matrix.identity(field, size);
  const direct = unit.map((entry, i) => (late.includes(i) ? field.zero : entry));
  const inner = direct
    .beside(unit.selectColumns(late))
    .above(unit.selectRows(late).beside(Matrix.zeros(field, late.length, late.length)));
  return { ...gainBlock(inner), delays: late.map((k) => delays[k]) };
}

export function describeBlock<T>({ inner, delays }: Block<T>): {
  field: Field<T>;
  outputs: number;
  inputs: number;
} {
  const { field, rows, columns } = portsOf(inner);
  return { field, outputs: rows - delays.length, inputs: columns - delays.length };
}

/** The listed outputs and inputs, as in `selectSignals`. */
export function selectOfBlock<T>(
  block: Block<T>,
  outputs: readonly number[],
  inputs: readonly number[],
): Block<T> {
  const size = describeBlock(block);
  const channels = (first: number): number[] => range(first, first + block.delays.length);
  const inner = selectSignals(
    block.inner,
    [...outputs, ...channels(size.outputs)],
    [...inputs, ...channels(size.inputs)],
  );
  return { ...block, inner };
}

export function transposeBlock<T>(block: Block<T>): Block<T> {
  const { inner } = block;
  return { ...block, inner: isModel(inner) ? dualModel(inner) : inner.transpose() };
}

export function negateBlock<T>(block: Block<T>): Block<T> {
  const { outputs } = describeBlock(block);
  const inner = mapOutputs(block.inner, (M) =>
    M.sliceRows(0, outputs).neg().above(M.sliceRows(outputs)),
  );
  return { ...block, inner };
}

/** The star product, through which the delays of both pass; `null` if its loop is singular. */
export function starOfBlocks<T>(
  P: Block<T>,
  K: Block<T>,
  joint: Joint,
  context: Context,
): Block<T> | null {
  const [first, second] = [describeBlock(P), describeBlock(K)];
  const [p, k] = [P.delays.length, K.delays.length];
  const [rows, columns] = [first.outputs - joint.measurements, first.inputs - joint.controls];
  const jointLast = selectSignals(
    P.inner,
    exchange(rows, joint.measurements, p, 0),
    exchange(columns, joint.controls, p, 0),
  );
  const joined = starOfSystems(jointLast, K.inner, joint, context);
  if (!joined) return null;
  return {
    inner: selectSignals(
      joined,
      exchange(rows, p, second.outputs - joint.controls, k),
      exchange(columns, p, second.inputs - joint.measurements, k),
    ),
    delays: [...P.delays, ...K.delays],
    hiddenModes: () => [...P.hiddenModes(), ...K.hiddenModes()],
  };
}

/** The positions of four runs of signals of these lengths, with the middle two exchanged. */
function exchange(first: number, second: number, third: number, fourth: number): number[] {
  const [middle, end] = [first + second, first + second + third];
  return [
    ...range(first),
    ...range(middle, end),
    ...range(first, middle),
    ...range(end, end + fourth),
  ];
}
