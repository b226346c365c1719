import {
  coefficientNorm,
  maximum,
  nearestPowerOfTwo,
  PolynomialMatrix,
  range,
  roundingLevel,
  scaleVariable,
  typicalRadius,
  type BalancedMatrix,
  type FloatField,
  type Polynomial,
} from '@polymat/poly-core';
import { scaleColumns, scaleRows } from '../precision/scaling.js';

/** The bandwidth of a design: the geometric mean of the nonzero wanted poles, as a power of 2. */
export function bandwidthOf<T>(wanted: Polynomial<T>): number {
  const field = wanted.field as FloatField<T>;
  return nearestPowerOfTwo(typicalRadius(field, [PolynomialMatrix.diagonal(field, [wanted])]));
}

/**
 * M with columns and then rows of unit norm at that frequency. These are the weights of a design,
 * which follow the wanted poles and not the data. A line that is only rounding stays small.
 */
export function weightsAt<T>(M: PolynomialMatrix<T>, time: number): BalancedMatrix<T> {
  const field = M.field as FloatField<T>;
  const rowNorms = (P: PolynomialMatrix<T>): number[] => {
    const norms = range(P.rows).map((i) => coefficientNorm(field, P.selectRows([i])));
    const largest = maximum(norms, 0);
    const noise = roundingLevel(M.entries.length * (M.degree + 1)) * largest;
    return norms.map((norm) => nearestPowerOfTwo(norm > noise ? norm : largest));
  };
  const reciprocal = (x: number): number => 1 / x;
  const timed = scaleVariable(M, time);
  const columns = rowNorms(timed.transpose()).map(reciprocal);
  const level = scaleColumns(field, timed, columns);
  const rows = rowNorms(level);
  return { matrix: scaleRows(field, level, rows.map(reciprocal)), rows, columns, time };
}
