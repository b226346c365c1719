import type { Complex, FloatField } from '../../../algebra/fields/field.js';
import { constantDeterminant } from '../../../algebra/linear/determinant.js';
import { hasExactData } from '../../../algebra/matrices/exact-data.js';
import { RationalMatrix, type AnyMatrix } from '../../../algebra/matrices/rational-matrix.js';
import type { RationalFunction } from '../../../algebra/polynomials/rational-function.js';
import { maximum } from '../../../base/arrays/sequences.js';
import type { Context } from '../../../base/runtime/context.js';
import { rootScales } from '../../../numeric/evaluation/root-scales.js';
import {
  equilibrate,
  equilibrated,
  isFiniteSample,
  pointsAt,
  sampleFunction,
  sampleMatrix,
  typicalRadius,
  type Sample,
} from '../../../numeric/evaluation/samples.js';
import { C } from '../../../numeric/fields/floats.js';
import { singularValues } from '../../../numeric/orthogonal/svd.js';
import { mayMove } from '../../../numeric/referee/referee.js';

/** A number, and how far it moves when the data move by their own size. */
interface Estimate {
  readonly value: Complex;
  readonly scale: number;
}

/** The largest error of det A(z), over its sensitivity, at the scales of the roots of both. */
export function determinantResidual<T>(
  field: FloatField<T>,
  A: AnyMatrix<T>,
  det: RationalFunction<T>,
  context: Context,
): number {
  const claimed = RationalMatrix.diagonal(field, [det]);
  const errors = radiiOf(field, [A, claimed], context).map((radius) => {
    const [point] = pointsAt(radius);
    const found = determinantOf(sampleMatrix(field, A, point, C), context);
    return differenceOf(found, sampleFunction(field, det, point));
  });
  return largestFinite(errors);
}

/** How far det U(z) is from a nonzero constant, at the scale of each root of U. */
export function unimodularResidual<T>(
  field: FloatField<T>,
  U: AnyMatrix<T>,
  context: Context,
): number {
  const estimates = radiiOf(field, [U], context)
    .flatMap(pointsAt)
    .map((point) => determinantOf(sampleMatrix(field, U, point, C), context));
  const best = estimates.reduce((a, b) => (b.scale < a.scale ? b : a));
  if (C.isZero(best.value)) return 1;
  return largestFinite(estimates.map((estimate) => differenceOf(estimate, best)));
}

/**
 * The first singular value of A(z) that the rank drops, over the size of the terms. It is 1 if a
 * computed matrix has, at every point, only rounding in the last one that the rank keeps.
 */
export function rankResidual<T>(
  field: FloatField<T>,
  A: AnyMatrix<T>,
  rank: number,
  context: Context,
): number {
  const samples = radiiOf(field, [A], context)
    .map((radius) => sampleMatrix(field, A, pointsAt(radius)[0], C))
    .filter(isFiniteSample);
  const shareOf = ({ value, scales }: Sample, k: number): number =>
    (singularValues(value, context)[k] ?? 0) / (maximum(scales, 0) || 1);
  const isComputed = !hasExactData(A) && mayMove(A, {});
  const isLost = (sample: Sample): boolean =>
    shareOf(equilibrated(sample), rank - 1) <= Number.EPSILON;
  if (rank > 0 && isComputed && samples.every(isLost)) return 1;
  if (rank === Math.min(A.rows, A.columns)) return 0;
  return largestFinite(samples.map((sample) => shareOf(sample, rank)));
}

/** A tolerance may drop the very terms that rule at the outer scales. */
function radiiOf<T>(
  field: FloatField<T>,
  matrices: readonly AnyMatrix<T>[],
  context: Context,
): number[] {
  if (context.tolerance === undefined) return rootScales(field, matrices);
  return [typicalRadius(field, matrices.slice(-1))];
}

/** After equilibration, an error δ in each entry moves the determinant by about δ·σ₁⋯σₙ₋₁. */
function determinantOf(sample: Sample, context: Context): Estimate {
  if (!isFiniteSample(sample)) return { value: C.zero, scale: Infinity };
  const { rows, columns } = equilibrate(sample);
  const { value } = equilibrated(sample);
  const product = (numbers: readonly number[]): number => numbers.reduce((a, b) => a * b, 1);
  const unit = product(rows.map((height, k) => height * columns[k]));
  const cofactors = singularValues(value, context)
    .slice(0, -1)
    .map((sigma) => Math.max(sigma, Number.EPSILON));
  return {
    value: C.mul(constantDeterminant(value, context), C.fromNumber(unit)),
    scale: unit * product(cofactors),
  };
}

/** It is not finite where a value has left the range of doubles. */
function differenceOf(one: Estimate, other: Estimate): number {
  const scale = one.scale + other.scale;
  return Number.isFinite(scale) ? C.abs(C.sub(one.value, other.value)) / (scale || 1) : NaN;
}

/** It is 1 if no point has a value. */
function largestFinite(errors: readonly number[]): number {
  const finite = errors.filter(Number.isFinite);
  return finite.length > 0 ? maximum(finite) : 1;
}
