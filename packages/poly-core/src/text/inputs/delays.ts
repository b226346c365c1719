import type { Fraction } from 'fraction.js';
import { Q } from '../../algebra/fields/rationals.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { delayOperand } from '../../systems/operands/delays.js';
import type { Operand } from '../../systems/operands/operand.js';
import { toMatrix } from '../values/arguments.js';
import type { MatrixSource } from '../values/sources.js';
import { valueOf, type Request } from './input-type.js';
import { about } from './named-input.js';

/** The names by which a request delays the entries, the inputs and the outputs of its system. */
export const DELAY_NAMES = ['delays', 'inputDelays', 'outputDelays'];

export function hasRequestedDelays(request: Request, context: Context): boolean {
  return DELAY_NAMES.some((name) => readDelays(request, name, context)?.isZero() === false);
}

export function withRequestedDelays(operand: Operand, request: Request, context: Context): Operand {
  const [outputs, inputs] = [operand.outputNames.length, operand.inputNames.length];
  const ofSignals = (name: string, count: number): readonly Fraction[] => {
    const list = readDelays(request, name, context)?.entries ?? [Q.zero];
    if (list.length === 1) return tabulate(count, () => list[0]);
    if (list.length === count) return list;
    throw new PolymatError(
      'bad-input',
      `${name} must be one delay, or a list of ${count}, not of ${list.length}.`,
    );
  };
  const [after, before] = [ofSignals('outputDelays', outputs), ofSignals('inputDelays', inputs)];
  const atEnds = Matrix.build(Q, outputs, inputs, (i, j) => Q.add(after[i], before[j]));
  const ofEntries = readDelays(request, 'delays', context);
  const inner = ofEntries ? delayOperand(operand, ofEntries, context) : operand;
  return delayOperand(inner, atEnds, context);
}

function readDelays(
  request: Request,
  name: string,
  context: Context,
): Matrix<Fraction> | undefined {
  const source = valueOf(request, name);
  return source === undefined
    ? undefined
    : about(name, () => toMatrix(Q, source as MatrixSource, context));
}
