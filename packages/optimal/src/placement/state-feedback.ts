import {
  judgeStateFeedback,
  requireAssignable,
  unlessRefused,
  withoutTolerance,
} from '@polymat/loops';
import {
  byArithmetic,
  characteristicPolynomial,
  controllablePart,
  hasCapability,
  hasParameters,
  leastSquares,
  Matrix,
  PolymatError,
  R,
  requireCapability,
  requireChoice,
  requireKnownOptions,
  roots,
  rootsFromValues,
  solveLinear,
  toFloats,
  toPoints,
  type Complex,
  type Context,
  type Point,
  type PointsLike,
  type Polynomial,
  type Root,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { timeOf, type Pair } from '../problem/hidden-modes.js';
import { ESTIMATOR, REGULATOR, takePair, type PairLike, type Wording } from '../problem/pair.js';
import { placeExactly } from './exact.js';
import type { Placed, PlacementProblem } from './request.js';
import { placeRobustly, polesInDoubles } from './robust.js';

const OPTIONS = ['poles', 'method', 'time', 'sampleTime'];

/** The options of `stateFeedback` and `observer`. */
export interface PlacementOptions<T> extends TimeOptions {
  /** With repeats; complex ones in pairs. With fewer than states, the least stable modes are moved. */
  readonly poles: PointsLike<T>;
  /** `auto` is `exact` in an exact field with one input or with parameters, and else `robust`. */
  readonly method?: 'auto' | 'robust' | 'exact';
}

/** What `stateFeedback` and `observer` return beside the gain. */
export interface Placement<T> {
  /** Proved for the gain as it is returned; `null` with parameters. */
  readonly stable: boolean | null;
  /** Those that the gain really gives; `null` with parameters. */
  readonly poles: Root[] | null;
  /** The modes that were replaced, if there were fewer poles than states. */
  readonly moved?: Root[];
  /** The characteristic polynomial of the closed loop, if the gain is exact. */
  readonly polynomial?: Polynomial<T>;
  readonly warnings: Warning[];
}

/** The result of `stateFeedback`. */
export interface StateFeedbackResult<T> extends Placement<T> {
  /** The gain of u = −F·x: in the field of the plant if it is exact, and else in `R`. */
  readonly F: Matrix<T> | Matrix<number>;
}

/** The result of `observer`. */
export interface ObserverResult<T> extends Placement<T> {
  /** The gain of x̂′ = A·x̂ + B·u + L·(y − C·x̂): exact, or in `R`. */
  readonly L: Matrix<T> | Matrix<number>;
}

/**
 * Pole placement for A − B·F. With several inputs the eigenvectors are made well conditioned. Refuses
 * with `no-solution`, and names the mode, if the poles ask one to move that no input reaches.
 */
export function stateFeedback<T>(
  plant: PairLike<T, 'B'>,
  options: PlacementOptions<T>,
  context: Context = {},
): StateFeedbackResult<T> {
  requireKnownOptions('stateFeedback', options ?? {}, OPTIONS);
  return place(plant, options ?? {}, REGULATOR, context);
}

/** Pole placement for A − L·C, which is `stateFeedback` for the dual pair (Aᵀ, Cᵀ). */
export function observer<T>(
  plant: PairLike<T, 'C'>,
  options: PlacementOptions<T>,
  context: Context = {},
): ObserverResult<T> {
  requireKnownOptions('observer', options ?? {}, OPTIONS);
  const { F, ...placement } = place(plant, options ?? {}, ESTIMATOR, context);
  return { L: F.transpose(), ...placement };
}

function place<T>(
  plant: PairLike<T, 'B'> | PairLike<T, 'C'>,
  options: PlacementOptions<T>,
  wording: Wording,
  context: Context,
): StateFeedbackResult<T> {
  const method = requireChoice('method', options.method ?? 'auto', ['auto', 'robust', 'exact']);
  const pair = takePair(plant, wording.given, options, context);
  const { A, B } = pair;
  const { field } = A;
  requireCapability(field, hasParameters(field) ? 'exact' : 'real', 'Pole placement');
  if (method === 'exact') requireCapability(field, 'exact', 'The method exact');
  if (method === 'robust') requireCapability(field, 'real', 'The method robust');
  const { poles, values } = takePoles(pair, options.poles, context);

  // The outputs of the part are the given states, so its C is the basis.
  const C = Matrix.identity(field, A.rows);
  const { model, hidden } = controllablePart({ A, B, C, D: B.map(() => field.zero) }, context);
  const reached = { A: model.A.withTimebase(A.timebase), B: model.B };
  const problem = { reached, basis: model.C, hidden, poles, wording };

  const exactly = (): Placed<T> => placeExactly(problem, context);
  const mustBeExact = method === 'exact' || !values;
  const mayBeExact = method === 'auto' && B.columns <= 1 && hasCapability(field, 'exact');
  // A rounded copy of an irrational mode that stays is a miss only to the exact method.
  const exact = mustBeExact
    ? exactly()
    : mayBeExact && unlessRefused(['assumption', 'no-solution'], exactly);
  if (exact) return exactResult(pair, problem, exact, values, context);

  const { F: gain, moved } = placeRobustly(problem, context);
  const F = onAllStates(gain, toFloats(problem.basis, R), context);
  const judged = judgeStateFeedback(pair, F, { poles: values, gain: wording.gain }, context);
  const { stable, warnings } = judged;
  return { F, stable, poles: judged.poles, ...movedModes(moved), warnings };
}

/** The wanted poles, and unless they have parameters their values. */
function takePoles<T>(
  { A }: Pair<T>,
  given: PointsLike<T> | undefined,
  context: Context,
): { poles: Point<T>[]; values?: Complex[] } {
  if (given === undefined) throw new PolymatError('bad-input', 'Give the wanted poles.');
  const poles = toPoints(A.field, given, context);
  const values = hasCapability(A.field, 'real') ? polesInDoubles(A.field, poles) : undefined;
  requireAssignable(values ?? poles.map(() => ({ re: 0, im: 0 })), A.rows);
  return { poles, values };
}

function exactResult<T>(
  pair: Pair<T>,
  { basis, wording }: PlacementProblem<T>,
  { F: gain, moved }: Placed<T>,
  values: readonly Complex[] | undefined,
  context: Context,
): StateFeedbackResult<T> {
  const F = onAllStates(gain, basis, context);
  const polynomial = characteristicPolynomial(pair.A.sub(pair.B.mul(F, context)), context);
  if (!values) return { F, stable: null, poles: null, polynomial, warnings: [] };
  const { roots: poles, stable } = roots(polynomial, { time: timeOf(pair) }, context);
  const { warnings } = judgeStateFeedback(pair, F, { poles: values, gain: wording.gain }, context);
  return { F, stable, poles, ...movedModes(moved), polynomial, warnings };
}

function movedModes(moved: readonly Complex[] | undefined): Pick<Placement<never>, 'moved'> {
  return moved ? { moved: rootsFromValues(moved) } : {};
}

/** An F with F·basis = gain. What it does to other states moves no pole. */
function onAllStates<T>(gain: Matrix<T>, basis: Matrix<T>, context: Context): Matrix<T> {
  if (basis.isIdentity()) return gain;
  const solve = byArithmetic(basis.field, {
    exact: () => solveLinear(basis.transpose(), gain.transpose(), context) as Matrix<T>,
    floating: () => leastSquares(basis.transpose(), gain.transpose(), withoutTolerance(context, 0)),
  });
  return solve().transpose();
}
