import type { Complex, FloatField } from '../../algebra/fields/field.js';
import { constantDeterminant } from '../../algebra/linear/determinant.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { maximum, range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import {
  pointsAt,
  sampleFunction,
  sampleMatrix,
  typicalRadius,
} from '../../numeric/evaluation/samples.js';
import { C } from '../../numeric/fields/floats.js';
import { singularValues } from '../../numeric/orthogonal/svd.js';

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

/** The first singular value that the rank calls zero; or 1, if one that it keeps is zero. */
export function rankResidual<T>(
  field: FloatField<T>,
  A: AnyMatrix<T>,
  rank: number,
  context: Context,
): number {
  const [point] = pointsAt(typicalRadius(field, [A]));
  const { value, scales } = sampleMatrix(field, A, point, C);
  const { M } = withUnitRows(value, scales);
  if (rank > 0 && singularValues(M, context)[rank - 1] <= Number.EPSILON) return 1;
  // A tolerance is relative to the whole matrix, so a small row may count as zero.
  const discarded = singularValues(value, context)[rank] ?? 0;
  return discarded === 0 ? 0 : discarded / maximum(scales);
}

/** With unit rows, an error ε in each entry moves the determinant by about ε·σ₁⋯σₙ₋₁. */
function determinantAt<T>(
  field: FloatField<T>,
  A: AnyMatrix<T>,
  point: Complex,
  context: Context,
): { value: Complex; scale: number } {
  const { value, scales } = sampleMatrix(field, A, point, C);
  const { M, sizes } = withUnitRows(value, scales);
  const sigmas = singularValues(M, context).slice(0, -1);
  const factors = [...sizes, ...sigmas.map((sigma) => Math.max(sigma, Number.EPSILON))];
  return { value: constantDeterminant(value, context), scale: factors.reduce((a, b) => a * b, 1) };
}

function withUnitRows(
  value: Matrix<Complex>,
  scales: readonly number[],
): { M: Matrix<Complex>; sizes: number[] } {
  const { rows, columns } = value;
  const sizes = range(rows).map((i) => maximum(scales.slice(i * columns, (i + 1) * columns), 0));
  return { M: value.map((z, i) => C.div(z, C.fromNumber(sizes[i] || 1))), sizes };
}
