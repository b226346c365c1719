import type { Complex, FloatField } from '../fields/field.js';
import { C } from '../fields/floats.js';
import { constantDeterminant } from '../linear/determinant.js';
import { constantRank } from '../linear/null-space.js';
import type { AnyMatrix } from '../matrices/rational-matrix.js';
import type { RationalFunction } from '../polynomials/rational-function.js';
import type { Context } from '../runtime/context.js';
import { range } from '../runtime/sequences.js';
import { pointsAt, sampleFunction, sampleMatrix, typicalRadius } from './float-points.js';

export function determinantResidual<T>(
  field: FloatField<T>,
  A: AnyMatrix<T>,
  det: RationalFunction<T>,
  context: Context,
): number {
  const [point] = pointsAt(typicalRadius(field, [A]));
  const { value, scale } = determinantAt(field, A, point, context);
  const claimed = sampleFunction(field, det, point);
  const error = C.abs(C.sub(value, claimed.value));
  return error === 0 ? 0 : error / (scale + claimed.scale);
}

export function unimodularResidual<T>(
  field: FloatField<T>,
  U: AnyMatrix<T>,
  context: Context,
): number {
  const [here, there] = pointsAt(typicalRadius(field, [U])).map((point) =>
    determinantAt(field, U, point, context),
  );
  if (C.isZero(here.value)) return 1;
  return C.abs(C.sub(here.value, there.value)) / (here.scale + there.scale);
}

export function rankResidual<T>(
  field: FloatField<T>,
  A: AnyMatrix<T>,
  rank: number,
  context: Context,
): number {
  const [point] = pointsAt(typicalRadius(field, [A]));
  return Math.abs(constantRank(sampleMatrix(field, A, point).value, context) - rank);
}

function determinantAt<T>(
  field: FloatField<T>,
  A: AnyMatrix<T>,
  point: Complex,
  context: Context,
): { value: Complex; scale: number } {
  const { value, scales } = sampleMatrix(field, A, point);
  const norms = range(A.rows).map((i) => Math.hypot(...scales.slice(i * A.rows, (i + 1) * A.rows)));
  return { value: constantDeterminant(value, context), scale: norms.reduce((a, b) => a * b, 1) };
}
