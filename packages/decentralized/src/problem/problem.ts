import {
  maximum,
  polynomialWithRoots,
  Q,
  R,
  roots,
  sum,
  toFloats,
  valuesOfRoots,
  withoutNearest,
  type Complex,
  type Context,
  type Fraction,
  type Model,
  type Polynomial,
  type PolynomialMatrix,
  type Root,
} from '@polymat/poly-core';
import { loopDeterminant } from '../plant/model.js';
import type { Ports } from '../plant/stations.js';
import { isInRegion, PROMISED, type Goal } from './goal.js';
import { distanceBetween } from './matching.js';
import { peakGains } from './peak-gain.js';
import { extendTargets, mismatch, type Target } from './targets.js';

/** A design task. Whatever its field, candidates are judged over `Q`, as they will be printed. */
export interface Problem {
  readonly model: Model<Fraction>;
  /** The same plant for the search. */
  readonly floats: Model<number>;
  readonly blocks: readonly Ports[];
  /** The fixed modes, each as often as it counts. */
  readonly fixed: readonly Complex[];
  /** Their polynomial, if the field is `Q`. */
  readonly exactlyFixed?: Polynomial<Fraction>;
  readonly goal: Goal;
  readonly context: Context;
}

/** The loop U·u = −V·y, with the order of each station's block. */
export interface Controller {
  readonly U: PolynomialMatrix<Fraction>;
  readonly V: PolynomialMatrix<Fraction>;
  readonly orders: readonly number[];
}

/** An admissible controller, and what it achieves. */
export interface Design extends Controller {
  readonly polynomial: Polynomial<Fraction>;
  readonly poles: Root[];
  readonly distance: number;
  /** The `mismatch` with the polynomial of the targets. */
  readonly error: number;
}

/** Half of what is promised, which leaves the other half to the rounding of the result. */
const SLACK = PROMISED / 2;

export function targetsOf({ model, goal }: Problem, order: number): Target[] {
  return extendTargets(goal.poles, model.A.rows + order, goal.time);
}

export function polynomialOf(targets: readonly Target[]): Polynomial<Fraction> {
  return polynomialWithRoots(
    Q,
    targets.map(({ exact }) => exact),
  );
}

/**
 * What a controller achieves, in exact arithmetic. `undefined` if the loop is ill-posed or unstable,
 * breaks a constraint, or has an `error` above `allowed`.
 */
export function assess(
  problem: Problem,
  controller: Controller,
  allowed: number,
  determinant = loopDeterminant(problem.model, controller.U, controller.V, problem.context),
): Design | undefined {
  const { blocks, fixed, goal, context } = problem;
  const targets = targetsOf(problem, sum(controller.orders));
  if (determinant.degree !== targets.length) return undefined;
  const polynomial = determinant.monic();
  const error = mismatch(polynomial, polynomialOf(targets), targets, goal.time);
  if (error > allowed) return undefined;

  const { roots: poles, stable } = roots(polynomial, { time: goal.time }, context);
  const movable = withoutNearest(valuesOfRoots(poles), fixed);
  if (!stable || !movable.every((pole) => isInRegion(pole, goal, SLACK))) return undefined;
  if (goal.gainBound !== undefined) {
    const rounded = { U: toFloats(controller.U, R), V: toFloats(controller.V, R) };
    const peak = maximum(peakGains(rounded, blocks, goal.time, context), 0);
    if (peak > goal.gainBound * (1 + SLACK)) return undefined;
  }
  const distance = distanceBetween(valuesOfRoots(poles), targets);
  return { ...controller, polynomial, poles, distance, error };
}
