import { isPlainValue } from '../../algebra/scalars/plain-values.js';
import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { multiplyOperands, onDiagonal } from '../operands/arithmetic.js';
import { misfit, operationOn } from '../operands/matching.js';
import { chooseSignals, selectOfOperand, type Signals } from '../operands/signals.js';
import { optionsOfCall } from './call-arguments.js';
import {
  operandsOf,
  valueOfOperand,
  type Connectable,
  type LinearSystem,
} from './linear-system.js';

/** Which signals `series` joins; all by default. The other outputs and inputs between the two are dropped. */
export interface SeriesOptions {
  /** Outputs of the first system. */
  readonly outputs?: Signals;
  /** The inputs of the second system that they drive. */
  readonly inputs?: Signals;
}

/** second·first: the signal passes the first system, and then the second. A number is a gain on each signal. */
export function series<T>(
  first: Connectable<T>,
  second: Connectable<T>,
  options?: SeriesOptions,
  context?: Context,
): LinearSystem<T>;
export function series<T>(
  first: Connectable<T>,
  second: Connectable<T>,
  outputs: Signals,
  inputs: Signals,
): LinearSystem<T>;
export function series<T>(
  first: Connectable<T>,
  second: Connectable<T>,
  ...rest: unknown[]
): LinearSystem<T> {
  const { options, context } = optionsOfCall<SeriesOptions>('series', rest, ['outputs', 'inputs']);
  const operation = operationOn('series', 2);
  let [G, H] = operandsOf(operation, [first, second], context);
  const outputs = chooseSignals('output of the first system', options.outputs, G.outputNames);
  const inputs = chooseSignals('input of the second system', options.inputs, H.inputNames);
  const given = [G, H];
  G = selectOfOperand(G, outputs, range(G.inputNames.length));
  H = selectOfOperand(H, range(H.outputNames.length), inputs);
  if (isPlainValue(first)) G = onDiagonal(G, inputs.length, context);
  if (isPlainValue(second)) H = onDiagonal(H, G.outputNames.length, context);
  if (G.outputNames.length !== H.inputNames.length) {
    const reason = `${G.outputNames.length} outputs of the first cannot drive ${H.inputNames.length} inputs of the second.`;
    throw misfit(operation, given, reason);
  }
  return valueOfOperand(multiplyOperands(operation, [H, G], context));
}
