import {
  characteristicPolynomial,
  coefficientNorm,
  eigenvalues,
  Matrix,
  maximum,
  PolynomialMatrix,
  rankTolerance,
  scaleVariable,
  solveLinear,
  type Context,
  type FloatField,
  type Model,
  type Polynomial,
} from '@polymat/poly-core';
import { frequencyScale } from '../precision/scaling.js';

/**
 * A controller for G, from one for G − D, whose input y − D·u it has to make itself. It is `null` if
 * that algebraic loop has no solution.
 */
export function aroundFeedthrough<T>(
  controller: Model<T>,
  feedthrough: Matrix<T>,
  context: Context,
): Model<T> | null {
  if (feedthrough.isZero()) return controller;
  const { A, B, C, D } = controller;
  const gain = D.mul(feedthrough, context);
  const M = loopInverse(gain.neg(), context);
  if (!M) return null;
  const [Ck, Dk] = [M.mul(C, context), M.mul(D, context)];
  const coupling = B.mul(feedthrough, context);
  return { A: A.add(coupling.mul(Ck, context)), B: B.add(coupling.mul(Dk, context)), C: Ck, D: Dk };
}

/** The characteristic polynomial of the loop u = −K·y, or `null` if the loop is not well posed. */
export function closedLoopPolynomial<T>(
  plant: Model<T>,
  controller: Model<T>,
  context: Context,
): Polynomial<T> | null {
  const M = loopInverse(controller.D.mul(plant.D, context), context);
  if (!M) return null;
  // u and y as functions of both states.
  const u = M.mul(controller.D.mul(plant.C, context).beside(controller.C), context).neg();
  const y = plant.C.beside(Matrix.zeros(M.field, plant.C.rows, controller.A.rows)).add(
    plant.D.mul(u, context),
  );
  const coupling = plant.B.mul(u, context).above(controller.B.mul(y, context));
  return characteristicPolynomial(plant.A.directSum(controller.A).add(coupling), context);
}

/** The relative error of the coefficients, on the time scale of the wanted roots. */
export function placementError<T>(
  field: FloatField<T>,
  found: Polynomial<T> | null,
  wanted: Polynomial<T>,
): number {
  if (!found) return Infinity;
  const radius = frequencyScale(field, [wanted], {});
  const [error, whole] = [found.sub(wanted), wanted].map((p) =>
    coefficientNorm(field, scaleVariable(PolynomialMatrix.diagonal(field, [p]), radius)),
  );
  return Number.isNaN(error / whole) ? Infinity : error / whole;
}

/** (I + gain)⁻¹. In floating point a sum that cancels to rounding counts as singular. */
function loopInverse<T>(gain: Matrix<T>, context: Context): Matrix<T> | null {
  const unit = Matrix.identity(gain.field, gain.rows);
  const inverse = solveLinear(unit.add(gain), unit, { ...context, tolerance: 0 });
  if (!inverse || gain.field.exact) return inverse;
  const radius = maximum(
    eigenvalues(inverse, context).map((z) => Math.hypot(z.re, z.im)),
    0,
  );
  return radius * rankTolerance(gain.rows, context) < 1 ? inverse : null;
}
