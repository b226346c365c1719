import {
  C,
  checkResidual,
  frobeniusNorm,
  Matrix,
  maximum,
  singularValues,
  tabulate,
  toFloats,
  type Check,
  type Complex,
  type Context,
} from '@polymat/poly-core';

/** The sum of the cubes of the sizes of the matrices whose singular values one check may take. */
const BUDGET = 2e7;

/** Checks that each pole, up to its slack, is an eigenvalue of a matrix near A. */
export function checkModes<T>(
  A: Matrix<T>,
  poles: readonly Complex[],
  context: Context,
  slack?: (pole: Complex) => number,
): Check {
  const residual = rankResidual(A, Matrix.identity(A.field, A.rows), A.rows, poles, context, slack);
  return checkResidual('sI - A loses rank at the poles', residual, context);
}

/**
 * The largest relative change of λE − A that brings it below `rank`, over the points λ. A point
 * that is known only to within its `slack` may move by that much.
 */
export function rankResidual<T>(
  A: Matrix<T>,
  E: Matrix<T>,
  rank: number,
  points: readonly Complex[],
  context: Context,
  slack: (point: Complex) => number = () => 0,
): number {
  if (points.length === 0) return 0;
  const count = Math.min(Math.ceil(BUDGET / A.rows ** 3), points.length);
  const [constant, slope] = [toFloats(A, C), toFloats(E, C)];
  const residuals = tabulate(count, (k) => {
    const point = points[Math.floor((k * points.length) / count)];
    const value = singularValues(slope.scale(point).sub(constant), context)[rank - 1] ?? Infinity;
    const excess = Math.max(value - slack(point), 0);
    return excess && excess / (frobeniusNorm(A) + C.abs(point) * frobeniusNorm(E));
  });
  return maximum(residuals, 0);
}
