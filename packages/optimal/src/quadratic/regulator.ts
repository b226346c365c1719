import { isDiscrete, withoutTolerance } from '@polymat/loops';
import { PolymatError, riccati, type Context, type Matrix } from '@polymat/poly-core';
import { rootOf } from '../problem/weights.js';

/** The least cost xᵀ·Q·x + uᵀ·R·u + 2·xᵀ·N·u for x′ = A·x + B·u, in the time of A. */
export interface RegulatorProblem extends Readonly<Record<'A' | 'B' | 'Q' | 'R', Matrix<number>>> {
  readonly N?: Matrix<number>;
}

/** The gain of u = −F·x, and its cost xᵀ·X·x. */
export type Regulator = Readonly<Record<'F' | 'X', Matrix<number>>>;

/** For a problem that is known to have a solution, so that a failure is one of precision. */
export function solveRegulator(problem: RegulatorProblem, context: Context): Regulator {
  const time = isDiscrete(problem) ? 'discrete' : 'continuous';
  try {
    return riccati(problem, { time }, withoutTolerance(context));
  } catch (error) {
    if (!(error instanceof PolymatError && error.code === 'no-solution')) throw error;
    if (rootOf(problem.R, context)?.rows !== problem.R.rows) throw error;
    throw new PolymatError('no-convergence', error.message);
  }
}
