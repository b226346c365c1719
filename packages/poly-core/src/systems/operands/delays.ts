import type { Fraction } from 'fraction.js';
import type { Field } from '../../algebra/fields/field.js';
import { Q, rationalToNumber } from '../../algebra/fields/rationals.js';
import { describeField } from '../../algebra/fields/requirements.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import type { Timebase } from '../../algebra/polynomials/time.js';
import { fromDecimal } from '../../algebra/scalars/decimals.js';
import { requireShape } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { describeBlock } from '../blocks/block.js';
import { delayEntries } from '../blocks/entry-delays.js';
import { replaceDelays } from '../blocks/hidden-modes.js';
import type { Operand } from './operand.js';

/**
 * An operand whose entry (i, j) is delayed by delays(i, j) seconds; one delay serves all entries. In
 * discrete time the delays must be whole samples, and become powers of z.
 */
export function delayOperand(operand: Operand, given: Matrix<Fraction>, context: Context): Operand {
  const { field, outputs, inputs } = describeBlock(operand.block);
  const delays =
    given.entries.length === 1 ? Matrix.build(Q, outputs, inputs, () => given.get(0, 0)) : given;
  requireShape('delays', delays, { rows: outputs, columns: inputs });
  if (delays.isZero()) return operand;
  requireDelaysIn(field);
  const negative = delays.entries.find((delay) => Q.compare(delay, Q.zero) < 0);
  if (negative)
    throw new PolymatError(
      'bad-input',
      `A delay cannot be negative, but one is ${rationalToNumber(negative)}.`,
    );

  const { timebase = { time: 'continuous' } } = operand;
  const block = delayEntries(operand.block, delays, context);
  if (timebase.time === 'continuous') return { ...operand, block, timebase };
  const shift = (delay: Fraction): RationalFunction<unknown> =>
    RationalFunction.of(
      Polynomial.one(field),
      Polynomial.monomial(field, samplesOf(delay, timebase, context)),
    );
  return {
    ...operand,
    block: { ...block, inner: replaceDelays(block, shift, context), delays: [] },
  };
}

/** Refuses a finite field, in which exp(−s) has no meaning. */
export function requireDelaysIn(field: Field<unknown>): void {
  if (field.characteristic === 0n) return;
  throw new PolymatError('unsupported-field', `A delay has no meaning in ${describeField(field)}.`);
}

function samplesOf(delay: Fraction, { sampleTime }: Timebase, context: Context): number {
  if (sampleTime === undefined) {
    throw new PolymatError(
      'bad-input',
      'Delays are in seconds, so a discrete system with delays needs its sampleTime.',
    );
  }
  const samples = Q.div(delay, fromDecimal(Q, sampleTime));
  if (samples.d !== 1n) {
    throw new PolymatError(
      'bad-input',
      `The delay ${rationalToNumber(delay)} is no multiple of the sample time ${sampleTime}.`,
    );
  }
  requireWithinLimit('degree', Number(samples.n), `A delay of ${samples.n} samples`, context);
  return Number(samples.n);
}
