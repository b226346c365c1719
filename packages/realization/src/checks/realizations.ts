import {
  check,
  checkLeastOrder,
  checkSameSystem,
  checkWithinBound,
  frobeniusNorm,
  isFloatField,
  rankTolerance,
  sameNumbers,
  sum,
  type Check,
  type Context,
  type Model,
  type RightFraction,
} from '@polymat/poly-core';
import type { Realization } from '../fitting/realization.js';
import { checkIrreducible, isAscending } from './models.js';

/** What every model from data must satisfy, whatever the data were. */
export function checkRealization<T>(result: Realization<T>, context: Context): Check[] {
  const { A, order, controllabilityIndices, observabilityIndices, Dr } = result;
  const fit = (indices: number[]): boolean => isAscending(indices) && sum(indices) === order;
  return [
    check(
      'the indices add up to the order',
      A.rows === order && fit(controllabilityIndices) && fit(observabilityIndices),
    ),
    check(
      'Dr has the controllability indices as degrees',
      sameNumbers(Dr.columnDegrees(), controllabilityIndices),
    ),
    checkFraction('Nr/Dr equals the model', result, result, context),
    A.field.exact
      ? checkIrreducible(result, context)
      : checkLeastOrder('no state is spare, modulo a prime', order, result, context),
  ];
}

/**
 * Checks a fraction against a model. In `R` and `C` the values of long polynomials lose digits, so
 * the test is on coefficients: Horner's rule for (sI − A)·X = B·Dr must leave no remainder, and
 * Nr = C·X + D·Dr. The residual is relative to the sizes of the terms.
 */
export function checkFraction<T>(
  name: string,
  { A, B, C, D }: Model<T>,
  { Nr, Dr }: RightFraction<T>,
  context: Context,
): Check {
  const { field } = A;
  if (!isFloatField(field)) return checkSameSystem(name, { A, B, C, D }, { Nr, Dr }, context);
  const [normOfA, normOfB, normOfC, normOfD] = [A, B, C, D].map(frobeniusNorm);
  let X = B.scale(field.zero);
  let bound = 0;
  let residual = 0;
  for (let k = Dr.degree; k >= 0; k--) {
    const [d, n] = [Dr.coefficient(k), Nr.coefficient(k)];
    const error = frobeniusNorm(C.mul(X, context).add(D.mul(d, context)).sub(n));
    const size = normOfC * bound + normOfD * frobeniusNorm(d) + frobeniusNorm(n);
    residual = Math.max(residual, error && error / size);
    X = A.mul(X, context).add(B.mul(d, context));
    bound = normOfA * bound + normOfB * frobeniusNorm(d);
  }
  // A bound that overflows tests nothing further.
  const remainder = Number.isFinite(bound) && bound > 0 ? frobeniusNorm(X) / bound : 0;
  const worst = Nr.degree > Dr.degree ? 1 : Math.max(residual || 0, remainder);
  return checkWithinBound(name, worst, { size: A.rows + B.columns }, context);
}

/**
 * Checks that the reported residual is the misfit. Another order of evaluation may double an error
 * that is all rounding, and near a pole it keeps only half of the digits.
 */
export function checkReportedResidual<T>(
  { order, residual = NaN }: Realization<T>,
  misfit: number,
): Check {
  const slack = Math.min(residual, misfit) + Math.sqrt(rankTolerance(order));
  const holds = residual === misfit || Math.abs(residual - misfit) <= slack;
  return { name: 'the model misses the data by its residual', holds, residual: misfit };
}
