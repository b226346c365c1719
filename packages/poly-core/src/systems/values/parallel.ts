import { exactField } from '../../algebra/matrices/exact-data.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { complement } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { cancelDelays } from '../blocks/symbolic-delays.js';
import { addOperands, appendOperands } from '../operands/arithmetic.js';
import { misfit, operationOn } from '../operands/matching.js';
import { operandOfGain } from '../operands/operand.js';
import { chooseSignals, selectOfOperand, type Signals } from '../operands/signals.js';
import { optionsOfCall } from './call-arguments.js';
import {
  operandsOf,
  valueOfOperand,
  type Connectable,
  type LinearSystem,
} from './linear-system.js';

/** Which inputs `parallel` joins, and which outputs it adds; all by default. */
export interface ParallelOptions {
  readonly firstInputs?: Signals;
  readonly secondInputs?: Signals;
  readonly firstOutputs?: Signals;
  readonly secondOutputs?: Signals;
}

const OPTIONS = ['firstInputs', 'secondInputs', 'firstOutputs', 'secondOutputs'] as const;

/**
 * first + second. If only some signals are joined, those stand between the others of the first
 * system and the others of the second.
 */
export function parallel<T>(
  first: Connectable<T>,
  second: Connectable<T>,
  options?: ParallelOptions,
  context?: Context,
): LinearSystem<T>;
export function parallel<T>(
  first: Connectable<T>,
  second: Connectable<T>,
  firstInputs: Signals,
  secondInputs: Signals,
  firstOutputs: Signals,
  secondOutputs: Signals,
): LinearSystem<T>;
export function parallel<T>(
  first: Connectable<T>,
  second: Connectable<T>,
  ...rest: unknown[]
): LinearSystem<T> {
  const { options, context } = optionsOfCall<ParallelOptions>('parallel', rest, OPTIONS);
  const operation = operationOn('parallel', 2);
  const [G, H] = operandsOf(operation, [first, second], context);
  const inputs = [
    chooseSignals('input of the first system', options.firstInputs, G.inputNames),
    chooseSignals('input of the second system', options.secondInputs, H.inputNames),
  ];
  const outputs = [
    chooseSignals('output of the first system', options.firstOutputs, G.outputNames),
    chooseSignals('output of the second system', options.secondOutputs, H.outputNames),
  ];
  if ([inputs, outputs].some(([ofG, ofH]) => ofG.length !== ofH.length)) {
    throw misfit(operation, [G, H], 'As many inputs of each must be joined, and as many outputs.');
  }

  // Each system gets a zero for each signal that only the other has.
  const columns = joinedOrder(inputs, [G.inputNames.length, H.inputNames.length]);
  const rows = joinedOrder(outputs, [G.outputNames.length, H.outputNames.length]);
  const zero = operandOfGain(Matrix.zeros(exactField(G.field), 1, 1));
  const padded = [G, H].map((one, k) =>
    selectOfOperand(appendOperands(one, zero, context), rows[k], columns[k]),
  );
  const sum = addOperands(operation, padded, context);
  return valueOfOperand({ ...sum, block: cancelDelays(sum.block, context) });
}

/** For each of two systems, its signal at each place of the result, or its count where it has none. */
function joinedOrder(joined: readonly number[][], counts: readonly number[]): number[][] {
  const [first, second] = joined.map((indices, k) => complement(indices, counts[k]));
  return [
    [...first, ...joined[0], ...second.map(() => counts[0])],
    [...first.map(() => counts[1]), ...joined[1], ...second],
  ];
}

/** diag(systems): their inputs and their outputs side by side, and unconnected. */
export function append<T>(...systems: Connectable<T>[]): LinearSystem<T> {
  const operands = operandsOf(operationOn('append', systems.length), systems, {});
  if (operands.length === 0) throw new PolymatError('bad-input', 'append needs a system.');
  return valueOfOperand(operands.reduce((G, H) => appendOperands(G, H, {})));
}
