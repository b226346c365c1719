import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { isColumnReduced } from '../forms/predicates.js';
import type { RightFraction } from '../matrices/fraction.js';
import { withoutCancelledTerms } from './cancelled-terms.js';
import { reduce } from './reduce.js';

/**
 * The same fraction with a column reduced denominator. Refuses a singular one with `singular`, and
 * calls it by `name` then.
 */
export function reduceDenominator<T>(
  { Nr, Dr }: RightFraction<T>,
  name: string,
  context: Context,
): RightFraction<T> {
  if (isColumnReduced(Dr, context)) return { Nr, Dr };
  const { R, U, rank } = reduce(Dr, { side: 'column' }, context);
  if (rank < Dr.columns) {
    const message = `${name} is singular: its determinant is the zero polynomial.`;
    throw new PolymatError('singular', message);
  }
  return { Nr: withoutCancelledTerms(Nr.mul(U, context), Nr, U, context), Dr: R };
}
