import {
  balanceMatrix,
  scaleVariable,
  withReferee,
  type Context,
  type Field,
  type Methods,
  type PolynomialMatrix,
  type Warning,
} from '@polymat/poly-core';
import { errorCap, forwardError, harmedByRounding } from './accuracy.js';

/** L·M = T, with its name in a message. */
export interface ProductIdentity<T> {
  readonly name: string;
  readonly factors: readonly [PolynomialMatrix<T>, PolynomialMatrix<T>];
  readonly target: PolynomialMatrix<T>;
  /** The matrix of the problem, whose roots set the frequencies of interest. */
  readonly data: PolynomialMatrix<T>;
}

interface Warned {
  readonly warnings?: readonly Warning[];
}

/**
 * `withReferee` for a result that is not unique. The exact one is a basic solution, which may be far
 * larger than the floating one of least norm. So that is preferred where rounding spoils the first.
 */
export function withRefereedIdentity<T, Data, Result extends Warned>(
  field: Field<T>,
  data: Data,
  methods: Methods<Data, Result>,
  identityOf: (result: Result) => ProductIdentity<T>,
  context: Context,
): Result {
  const first = withReferee(field, data, methods, context);
  if (field.exact) return first;
  const { factors, target } = identityOf(first);
  if (forwardError(factors, target, context) <= errorCap(context)) return first;
  const result = withReferee(field, data, { ...methods, prefer: 'floating' }, context);
  return withRoundingWarning(result, identityOf(result), context);
}

/** The result, with a warning if its identity misses the cap in the given and the balanced unit of time. */
export function withRoundingWarning<T, Result extends Warned>(
  result: Result,
  { name, factors: [L, M], target, data }: ProductIdentity<T>,
  context: Context,
): Result {
  const errorIn = (time: number): number =>
    forwardError(
      [scaleVariable(L, time), scaleVariable(M, time)],
      scaleVariable(target, time),
      context,
    );
  if (errorIn(1) <= errorCap(context)) return result;
  const error = errorIn(balanceMatrix(data, context).time);
  if (error <= errorCap(context)) return result;
  const warning = harmedByRounding(`${name} has the relative error ${error.toPrecision(2)}`);
  return { ...result, warnings: [...(result.warnings ?? []), warning] };
}
