import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { range } from '../../base/arrays/sequences.js';
import { requireKnownOptions, requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError, requireChoice } from '../../base/runtime/error.js';
import { exponentOf, rescale } from '../balancing/fit.js';
import { finiteNorm, type Dense } from '../dense/dense.js';
import { symmetrize } from '../dense/hermitian.js';
import { isDiscrete, type EquationOptions } from '../equations/time.js';
import { byParts, scaleValues } from '../orthogonal/eigenvalues.js';
import { decompose } from '../orthogonal/svd.js';
import { decideRank, rankTolerance } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';
import { equilibrate } from '../spectra/equilibration.js';
import { isOffBoundary } from './boundary.js';
import { ACCEPTABLE, evaluate, refine, type Iterate } from './newton.js';
import { denseProblem, type DenseProblem, type GivenProblem } from './problem.js';
import { noSolution, type Failure } from './refusal.js';
import { chooseUnits, inGivenUnits, inUnits, shiftStates, type Units } from './scaling.js';
import { singularWeight, stableSubspace, type Method } from './subspace.js';

export interface RiccatiOptions extends EquationOptions {
  /**
   * `pencil` is the QZ algorithm on the extended pencil. `hamiltonian`, the Schur form of the
   * Hamiltonian matrix, is faster; it inverts R, and needs continuous time and no E. `auto` takes it
   * where R is well conditioned, and else, or if it fails, the pencil.
   */
  readonly method?: 'auto' | Method;
}

export interface RiccatiSolution<T> {
  /** Hermitian. */
  readonly X: Matrix<T>;
  /** The gain of u = −F·x. */
  readonly F: Matrix<T>;
  /** The eigenvalues of sE − (A − B·F), sorted by real and then by imaginary part. */
  readonly poles: Complex[];
  /** The norm of the left side over that of the moduli of its terms, in balanced units. */
  readonly residual: number;
}

/** Forming R⁻¹ at this condition number costs a quarter of the digits, which a Newton step restores. */
const WELL_CONDITIONED = Number.EPSILON ** (-1 / 4);
/** The first solution shows the units in which X is near 1, though only to 1/ε. Two more suffice. */
const MOST_ATTEMPTS = 3;

/**
 * The stabilizing solution of an algebraic Riccati equation in `R` or `C`, with its gain and poles.
 *
 *     continuous  Aᴴ·X·E + Eᴴ·X·A − Fᴴ·R·F + Q = 0              F = R⁻¹·(Bᴴ·X·E + Nᴴ)
 *     discrete    Aᴴ·X·A − Eᴴ·X·E − Fᴴ·(R + Bᴴ·X·B)·F + Q = 0   F = (R + Bᴴ·X·B)⁻¹·(Bᴴ·X·A + Nᴴ)
 *
 * The problem is balanced, solved from its stable deflating subspace, and refined by Newton's method.
 * Refuses with `no-solution`, and names the cause, if there is no stabilizing solution.
 */
export function riccati<T>(
  problem: GivenProblem<T>,
  options: RiccatiOptions = {},
  context: Context = {},
): RiccatiSolution<T> {
  requireKnownOptions('riccati', options, ['time', 'method']);
  const { field } = problem.A;
  const given = denseProblem(problem, isDiscrete(problem.A, options));
  const { solution, units } = solve(given, chooseMethods(given, options, context), context);
  const { X, F } = inGivenUnits(solution.X, solution.F, units);
  [X, F].forEach(finiteNorm);
  const poles = solution.loop().eigenvalues.map(complexes.conjugate);
  return {
    X: X.toMatrix(field),
    F: F.toMatrix(field),
    poles: scaleValues(poles, 2 ** units.time)
      .map(({ re, im }) => ({ re, im: im + 0 }))
      .sort(byParts),
    residual: solution.error,
  };
}

/** The X of `riccati`. */
export function solveRiccati<T>(
  problem: GivenProblem<T>,
  options: EquationOptions = {},
  context: Context = {},
): Matrix<T> {
  requireNoMisspeltOptions('solveRiccati', options, ['time']);
  return riccati(problem, { time: options.time }, context).X;
}

/** The method of the first attempt, and that of the later ones. */
function chooseMethods(problem: DenseProblem, options: RiccatiOptions, context: Context): Method[] {
  const method = requireChoice('method', options.method ?? 'auto', [
    'auto',
    'hamiltonian',
    'pencil',
  ]);
  const { E, R, discrete } = problem;
  if (E && conditionOf(E, 'E', context) === Infinity) {
    throw new PolymatError('singular', 'E must be invertible. Remove the algebraic states first.');
  }
  const condition = discrete ? 1 : conditionOf(R, 'the weight R', context);
  if (condition === Infinity) throw singularWeight();
  if (method === 'hamiltonian' && (discrete || E)) {
    throw new PolymatError('bad-input', 'The method hamiltonian needs continuous time and no E.');
  }
  if (method !== 'auto') return [method, method];
  return [discrete || E || condition > WELL_CONDITIONED ? 'pencil' : 'hamiltonian', 'pencil'];
}

/** The condition number after equilibration; ∞ if the matrix counts as singular. */
function conditionOf(M: Dense, subject: string, context: Context): number {
  if (M.rows === 0) return 1;
  const { rows, columns } = equilibrate([M], context);
  const { values } = decompose(rescale(M, rows, columns), 'none', context);
  const isSingular = decideRank(values, { subject, size: M.rows }, context) < M.rows;
  return isSingular ? Infinity : values[0] / values[M.rows - 1];
}

/** Solves in balanced units and, while the residual is above rounding level, in those that X suggests. */
function solve(
  given: DenseProblem,
  [first, later]: readonly Method[],
  context: Context,
): { solution: Iterate; units: Units } {
  let units = chooseUnits(given, context);
  let best: { solution: Iterate; units: Units } | undefined;
  const attempts: Failure[] = [];
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const problem = inUnits(given, units);
    const subspace = stableSubspace(problem, attempt === 0 ? first : later, context);
    attempts.push({ problem, subspace, time: units.time });
    const { X } = subspace;
    if (!X || !Number.isFinite(X.norm())) break;
    const solution = polish(problem, symmetrize(X), context);
    if (solution && !(best && best.solution.error <= solution.error)) best = { solution, units };
    if (best && best.solution.error <= rankTolerance(X.rows)) break;

    const shifts = range(X.rows).map((k) => -Math.round(Math.max(exponentOf(X.abs(k, k)), 0) / 2));
    if (shifts.every((shift) => shift === 0) && (attempt > 0 || first === later)) break;
    units = shiftStates(given, units, shifts, context);
  }
  if (best) return best;
  throw noSolution(attempts[0], context);
}

/** The refined solution, if it solves the equation and stabilizes beyond doubt. */
function polish(problem: DenseProblem, X: Dense, context: Context): Iterate | null {
  const start = evaluate(problem, X, context);
  const solution = start && refine(problem, start, context);
  if (!solution || !(solution.error <= ACCEPTABLE)) return null;
  return isOffBoundary(problem, solution, context) ? solution : null;
}
