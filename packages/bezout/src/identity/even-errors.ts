import {
  coefficientNorm,
  isFloatField,
  Matrix,
  PolynomialMatrix,
  R,
  range,
  similarityUnits,
  type Context,
} from '@polymat/poly-core';
import { errorCap, forwardError } from '../precision/accuracy.js';
import { scaleColumns, scaleRows } from '../precision/scaling.js';
import type { PolynomialFactors } from './blocks.js';

/**
 * The identity in the units that make its error E = left·right − I least, if that is above the cap.
 * Scaling the rows of `left` and the columns of `right` changes E to S·E·S⁻¹, so this is Osborne's
 * balancing. A fraction that is `kept` stays as it is, and a scalar denominator stays monic.
 */
export function withEvenErrors<T>(
  { left, right }: PolynomialFactors<T>,
  inputs: number,
  kept: 'right' | 'left' | undefined,
  context: Context,
): PolynomialFactors<T> {
  const { field, rows: size } = left;
  const unit = PolynomialMatrix.identity(field, size);
  if (!isFloatField(field) || forwardError([left, right], unit, context) <= errorCap(context))
    return { left, right };
  const free = [
    ...(kept === 'right' || inputs === 1 ? [] : range(inputs)),
    ...(kept === 'left' || size - inputs === 1 ? [] : range(inputs, size)),
  ];
  const E = left.mul(right, context).sub(unit);
  const errors = Matrix.build(R, size, size, (i, j) =>
    i === j ? 0 : coefficientNorm(field, E.select([i], [j])),
  );
  // An error of this size is not worth lowering at the cost of others.
  const harmless = errorCap(context) / size ** 2;
  const units = similarityUnits(errors, free, harmless, context);
  const reciprocals = units.map((scale) => 1 / scale);
  return { left: scaleRows(field, left, reciprocals), right: scaleColumns(field, right, units) };
}
