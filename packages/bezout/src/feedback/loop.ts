import {
  characteristicPolynomial,
  closeLoop,
  gainModel,
  type Context,
  type Matrix,
  type Model,
  type Polynomial,
} from '@polymat/poly-core';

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
  // The controller's output is −u, so D feeds it back positively.
  return closeLoop(controller, gainModel(feedthrough.neg()), context);
}

/** The characteristic polynomial of the loop u = −K·y, or `null` if the loop is not well posed. */
export function closedLoopPolynomial<T>(
  plant: Model<T>,
  controller: Model<T>,
  context: Context,
): Polynomial<T> | null {
  const loop = closeLoop(plant, controller, context);
  return loop && characteristicPolynomial(loop.A, context);
}
