import type { Field } from '../../algebra/fields/field.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { Time } from '../../algebra/polynomials/time.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { valueAtZero, type DelayedFunction } from '../delays/delayed-function.js';
import { asModel, isModel } from '../interconnection/rational.js';
import { solveConstantLoop, starProduct } from '../interconnection/star-product.js';
import { describeBlock, type Block } from './block.js';
import { entriesOfBlock } from './entries.js';

/** The transfer matrix at s = 0, or at z = 1. Refuses a pole there with `singular`. */
export function dcGainOfBlock<T>(block: Block<T>, time: Time, context: Context): Matrix<T> {
  const { field, outputs, inputs } = describeBlock(block);
  const point = time === 'discrete' ? field.one : field.zero;
  const hasStates = isModel(block.inner) || block.delays.length > 0;
  const atRest = hasStates ? equilibriumGain(block, point, context) : null;
  if (atRest) return atRest;

  // A mode at that point may be hidden, so each entry is looked at in lowest terms.
  const entries = entriesOfBlock(block, context);
  return Matrix.build(field, outputs, inputs, (i, j) => {
    const f = entries.get(i, j);
    const value = time === 'discrete' ? valueAtOne(field, f) : valueAtZero(field, f);
    if (value !== undefined) return value;
    const place = time === 'discrete' ? 'z = 1' : 's = 0';
    throw new PolymatError(
      'singular',
      `The gain from input ${j + 1} to output ${i + 1} is infinite: it has a pole at ${place}.`,
    );
  });
}

/** At rest each delay is 1, and x = (I + A − point·E)·x + B·u. `null` if that does not fix x. */
function equilibriumGain<T>(block: Block<T>, point: T, context: Context): Matrix<T> | null {
  const { A, B, C, D, E } = asModel(block.inner, context);
  const unit = Matrix.identity(A.field, A.rows);
  const whole = D.beside(C).above(B.beside(unit.add(A).sub((E ?? unit).scale(point))));
  const size = block.delays.length + A.rows;
  const joint = { controls: size, measurements: size };
  return starProduct(whole, Matrix.identity(A.field, size), joint, solveConstantLoop, context);
}

/** A discrete system has no delays but its powers of z. */
function valueAtOne<T>(field: Field<T>, { numerator }: DelayedFunction<T>): T | undefined {
  if (numerator.length === 0) return field.zero;
  const { gain } = numerator[0];
  return field.isZero(gain.denominator.evaluate(field.one)) ? undefined : gain.evaluate(field.one);
}
