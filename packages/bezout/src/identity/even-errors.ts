import {
  coefficientNorm,
  nearestPowerOfTwo,
  PolynomialMatrix,
  range,
  sum,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { scaleColumns, scaleRows } from '../precision/scaling.js';
import type { PolynomialFactors } from './blocks.js';

const SWEEPS = 20;
/** An error that is not worth lowering at the cost of others. */
const HARMLESS = 1e-10;

/**
 * The identity with those rows of `left` that are `free`, and the same columns of `right`, in units
 * that make its error E least. They change E to S·E·S⁻¹, so this is Osborne's balancing. With monic
 * denominators, one corner of E can exceed the other by dozens of decades.
 */
export function withEvenErrors<T>(
  field: FloatField<T>,
  { left, right }: PolynomialFactors<T>,
  free: readonly number[],
  context: Context,
): PolynomialFactors<T> {
  const E = left.mul(right, context).sub(PolynomialMatrix.identity(field, left.rows));
  const positions = range(E.rows);
  const errors = positions.map((i) =>
    positions.map((j) => (i === j ? 0 : coefficientNorm(field, E.select([i], [j])))),
  );
  const scales = positions.map(() => 1);
  const errorAt = (i: number, j: number): number => (errors[i][j] * scales[i]) / scales[j];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const k of free) {
      const inRow = HARMLESS + sum(positions.map((j) => errorAt(k, j)));
      const inColumn = HARMLESS + sum(positions.map((i) => errorAt(i, k)));
      scales[k] *= nearestPowerOfTwo(Math.sqrt(inColumn / inRow));
    }
  }
  const reciprocals = scales.map((scale) => 1 / scale);
  return { left: scaleRows(field, left, scales), right: scaleColumns(field, right, reciprocals) };
}
