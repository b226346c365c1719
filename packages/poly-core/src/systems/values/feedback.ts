import { isPlainValue } from '../../algebra/scalars/plain-values.js';
import { describeShape } from '../../base/arrays/grid.js';
import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { describeBlock, negateBlock } from '../blocks/block.js';
import { onDiagonal, starOfOperands } from '../operands/arithmetic.js';
import { misfit, operationOn } from '../operands/matching.js';
import { describeSize } from '../operands/operand.js';
import { chooseSignals, selectOfOperand, type Signals } from '../operands/signals.js';
import { optionsOfCall } from './call-arguments.js';
import {
  operandsOf,
  valueOfOperand,
  type Connectable,
  type LinearSystem,
} from './linear-system.js';

/** The options of `feedback`. */
export interface FeedbackOptions {
  /** The inputs of the plant that the controller drives; all by default. */
  readonly inputs?: Signals;
  /** The outputs of the plant that the controller reads; all by default. */
  readonly outputs?: Signals;
  /** −1, the default, for u = v − K·y, and +1 for u = v + K·y. */
  readonly sign?: 1 | -1;
}

const FEEDBACK = { name: 'feedback', roles: ['the plant', 'the controller'] };
const ILL_POSED = 'Their loop is not well posed: its return difference is singular at infinity.';

/**
 * The loop u = v − K·y, from v to y: (I + G·K)⁻¹·G. A number k stands for k·I, and the controller is
 * 1 by default. The plant's states come first. Refuses with `singular` unless it is well posed.
 */
export function feedback<T>(
  plant: Connectable<T>,
  controller?: Connectable<T>,
  options?: FeedbackOptions,
  context?: Context,
): LinearSystem<T>;
export function feedback<T>(
  plant: Connectable<T>,
  controller: Connectable<T>,
  sign: 1 | -1,
): LinearSystem<T>;
export function feedback<T>(
  plant: Connectable<T>,
  controller: Connectable<T>,
  inputs: Signals,
  outputs: Signals,
  sign?: 1 | -1,
): LinearSystem<T>;
export function feedback<T>(
  plant: Connectable<T>,
  controller: Connectable<T> = 1,
  ...rest: unknown[]
): LinearSystem<T> {
  const named = rest.length === 1 && typeof rest[0] === 'number' ? [{ sign: rest[0] }] : rest;
  const { options, context } = optionsOfCall<FeedbackOptions>('feedback', named, [
    'inputs',
    'outputs',
    'sign',
  ]);
  const { sign = -1 } = options;
  if (sign !== 1 && sign !== -1) {
    throw new PolymatError(
      'bad-input',
      `The sign of feedback must be 1 or -1, not ${JSON.stringify(sign)}.`,
    );
  }
  const [G, given] = operandsOf(FEEDBACK, [plant, controller], context);
  const inputs = chooseSignals('input of the plant', options.inputs, G.inputNames);
  const outputs = chooseSignals('output of the plant', options.outputs, G.outputNames);
  const K = isPlainValue(controller) ? onDiagonal(given, inputs.length, context) : given;
  const wanted = describeShape({ rows: inputs.length, columns: outputs.length });
  if (describeSize(K) !== wanted)
    throw misfit(FEEDBACK, [G, K], `The loop needs a controller that is ${wanted}.`);

  const tapped = selectOfOperand(
    G,
    [...range(G.outputNames.length), ...outputs],
    [...range(G.inputNames.length), ...inputs],
  );
  const signed = sign === 1 ? K : { ...K, block: negateBlock(K.block) };
  const loop = starOfOperands(
    tapped,
    signed,
    { controls: inputs.length, measurements: outputs.length },
    context,
  );
  if (!loop) throw misfit(FEEDBACK, [G, K], ILL_POSED, 'singular');
  return valueOfOperand(loop);
}

/** How many signals `lft` joins. By default the smaller system is closed off entirely. */
export interface LftOptions {
  /** The last inputs of the first system, which the first outputs of the second drive. */
  readonly controls?: number;
  /** The last outputs of the first system, which drive the first inputs of the second. */
  readonly measurements?: number;
}

/**
 * Redheffer's star product, with positive feedback. For a smaller K it is the lower fractional
 * transformation P₁₁ + P₁₂·K·(I − P₂₂·K)⁻¹·P₂₁, and for a smaller P the upper one of K. Refuses with
 * `singular` unless it is well posed.
 */
export function lft<T>(
  P: Connectable<T>,
  K: Connectable<T>,
  options?: LftOptions,
  context?: Context,
): LinearSystem<T>;
export function lft<T>(
  P: Connectable<T>,
  K: Connectable<T>,
  controls: number,
  measurements: number,
): LinearSystem<T>;
export function lft<T>(P: Connectable<T>, K: Connectable<T>, ...rest: unknown[]): LinearSystem<T> {
  const { options, context } = optionsOfCall<LftOptions>('lft', rest, ['controls', 'measurements']);
  const operation = operationOn('lft', 2);
  const operands = operandsOf(operation, [P, K], context);
  const [first, second] = operands.map(({ block }) => describeBlock(block));
  const most = {
    controls: Math.min(first.inputs, second.outputs),
    measurements: Math.min(first.outputs, second.inputs),
  };
  const { controls = most.controls, measurements = most.measurements } = options;

  const isCount = (count: number, limit: number): boolean =>
    Number.isInteger(count) && count >= 0 && count <= limit;
  if (!isCount(controls, most.controls) || !isCount(measurements, most.measurements)) {
    const reason = `They can share up to ${most.controls} controls and ${most.measurements} measurements, not ${controls} and ${measurements}.`;
    throw misfit(operation, operands, reason);
  }
  const isNested = (first.inputs - second.outputs) * (first.outputs - second.inputs) >= 0;
  if (!isNested && (options.controls === undefined || options.measurements === undefined)) {
    throw misfit(
      operation,
      operands,
      'Neither fits into the other, so give controls and measurements.',
    );
  }
  const product = starOfOperands(operands[0], operands[1], { controls, measurements }, context);
  if (!product) throw misfit(operation, operands, ILL_POSED, 'singular');
  return valueOfOperand(product);
}
