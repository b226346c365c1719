import { unlessRefused, withoutTolerance } from '@polymat/loops';
import {
  balanceModel,
  maximum,
  poll,
  PolymatError,
  range,
  riccati,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { timeOf } from '../problem/hidden-modes.js';
import { rootOf } from '../problem/weights.js';
import { improveGain } from './kleinman.js';

/** The least cost xᵀ·Q·x + uᵀ·R·u + 2·xᵀ·N·u for x′ = A·x + B·u, in the time of A. */
export interface RegulatorProblem extends Readonly<Record<'A' | 'B' | 'Q' | 'R', Matrix<number>>> {
  readonly N?: Matrix<number>;
}

/** The gain of u = −F·x, and its cost xᵀ·X·x. */
export type Regulator = Readonly<Record<'F' | 'X', Matrix<number>>>;

/** The steps from one floor to the next are 1/ε to the power of one over this: a factor of 90. */
const FLOORS_PER_EPSILON = 8;

/** Ascending from ε², which spreads the poles by 1/ε, to 1, where no weight stands out. */
export const FLOORS = /* @__PURE__ */ range(2 * FLOORS_PER_EPSILON + 1).map(
  (k) => Number.EPSILON ** (2 - k / FLOORS_PER_EPSILON),
);

/**
 * For a problem that has a solution if its R is definite, so that a failure is one of precision. Where
 * the Riccati solver cannot part the slow poles from their mirror images, Newton's method starts from
 * the gain for milder weights.
 */
export function solveRegulator(problem: RegulatorProblem, context: Context): Regulator {
  try {
    return bySubspace(problem, context);
  } catch (error) {
    const isRefused = error instanceof PolymatError && error.code === 'no-solution';
    if (!isRefused || rootOf(problem.R, context)?.rows !== problem.R.rows) throw error;
  }
  for (const [done, floor] of FLOORS.entries()) {
    poll(context, 'milder weights', done, FLOORS.length);
    const start = unlessRefused('no-convergence', () => solveWithFloor(problem, floor, context));
    if (!start) continue;
    const solution = improveGain(problem, start.F, context);
    if (solution) return solution;
    break;
  }
  throw tooStiff();
}

/**
 * The regulator for weights that are raised by `floor` times the largest one, in units that balance
 * the plant. That bounds how fast the fastest pole gets, and how slow the slowest one stays.
 */
export function solveWithFloor(
  problem: RegulatorProblem,
  floor: number,
  context: Context,
): Regulator {
  const { A, B, Q, R } = problem;
  const { states, inputs } = balanceModel({ A, B, C: A.sliceRows(0, 0) }, context);
  const balanced = (M: Matrix<number>, units: readonly number[]): number[] =>
    M.diagonal().map((weight, k) => weight * units[k] ** 2);
  const least = floor * maximum([...balanced(Q, states), ...balanced(R, inputs)]);
  const raised = (M: Matrix<number>, units: readonly number[]): Matrix<number> =>
    M.map((weight, i, j) => (i === j ? weight + least / units[i] ** 2 : weight));
  const milder = { ...problem, Q: raised(Q, states), R: raised(R, inputs) };
  const solution = unlessRefused('no-solution', () => bySubspace(milder, context));
  if (solution) return solution;
  throw tooStiff();
}

function bySubspace(problem: RegulatorProblem, context: Context): Regulator {
  return riccati(problem, { time: timeOf(problem) }, withoutTolerance(context));
}

function tooStiff(): PolymatError {
  return new PolymatError(
    'no-convergence',
    'The optimal loop has poles too far apart, or too near the stability boundary, for double ' +
      'precision. Choose weights that suit the units of the signals, such as one over the square of ' +
      'the largest value that each may take.',
  );
}
