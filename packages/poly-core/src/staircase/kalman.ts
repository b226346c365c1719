import { balance, restoreUnits, type ModelUnits } from '../balancing/model.js';
import { Dense, joinBlocks } from '../floating/dense.js';
import {
  adjointModel,
  denseModel,
  leadingStates,
  selectStates,
  toModel,
} from '../floating/dense-model.js';
import type { DenseModel } from '../floating/dense-model.js';
import { reachableStates } from '../floating/graph.js';
import { dropIdleColumns, dropRounding } from '../floating/noise.js';
import type { Matrix } from '../matrices/matrix.js';
import type { Context } from '../runtime/context.js';
import { PolymatError } from '../runtime/error.js';
import type { KalmanPart } from '../systems/kalman.js';
import { completeModel, type Model, type StateSpace } from '../systems/system.js';
import { separate, type Separation } from './separation.js';
import type { Yardstick } from './staircase.js';

/** The parts of a model. The eigenvalues of the three matrices are its decoupling zeros. */
export interface KalmanDecomposition<T> {
  readonly minimal: Model<T>;
  /** The state matrix of the modes that no input reaches. */
  readonly uncontrollable: Matrix<T>;
  /** The state matrix of the modes that no output sees. */
  readonly unobservable: Matrix<T>;
  /** The state matrix of the modes that are in both of these. */
  readonly uncontrollableUnobservable: Matrix<T>;
  /** Those of the given model; ascending, zeros included. */
  readonly controllabilityIndices: number[];
  readonly observabilityIndices: number[];
}

/** A model, with the balanced copy that all decisions are made on. */
interface Problem<T> {
  readonly given: Model<T>;
  readonly balanced: DenseModel;
  readonly exponents: ModelUnits;
  readonly controllability: Yardstick;
  readonly observability: Yardstick;
}

/** Kalman's decomposition of a model without `E`, in `R` or `C`, by unitary reductions. */
export function kalmanDecomposition<T>(
  system: StateSpace<T>,
  context: Context = {},
): KalmanDecomposition<T> {
  if (system.E && !system.E.isIdentity()) {
    throw new PolymatError('bad-input', 'The model must have no E. Remove it with splitSystem.');
  }
  const problem = prepare(completeModel(system), context);
  const first = separate(problem.balanced, problem.controllability, context);
  const { A, B, C, D } = first.model;
  const { order } = first;

  // The uncontrollable states drive the others like further inputs.
  const drives = joinBlocks([[B.rowBlock(0, order), A.block(0, order, order, A.rows)]]);
  const driven = { ...leadingStates(first.model, order), B: drives };
  const second = separateObservable(driven, problem, context);
  const seen = leadingStates(second.model, second.order);

  // Without the controllable states that are unobservable, only uncontrollable ones can be so.
  const uncontrollable = cutBlock(first);
  const rest = {
    A: joinBlocks([
      [seen.A, seen.B.columnBlock(B.columns)],
      [Dense.zeros(uncontrollable.rows, second.order, A.complex), uncontrollable],
    ]),
    B: Dense.zeros(second.order + uncontrollable.rows, 0, A.complex),
    C: joinBlocks([[seen.C, C.columnBlock(order)]]),
    D,
  };
  const third = order < A.rows ? separateObservable(rest, problem, context) : null;
  const neither = hiddenMatrix(third ? cutBlock(third) : uncontrollable, problem);
  return {
    minimal: finishMinimal({ ...seen, B: seen.B.columnBlock(0, B.columns) }, problem, context),
    uncontrollable: hiddenMatrix(uncontrollable, problem),
    unobservable: hiddenMatrix(cutBlock(second), problem).directSum(neither),
    uncontrollableUnobservable: neither,
    controllabilityIndices: first.indices,
    observabilityIndices: (third ?? second).indices,
  };
}

/** `minimalPart` in `R` and `C`. */
export function floatMinimalPart<T>(model: Model<T>, context: Context): Model<T> {
  const problem = prepare(model, context);
  const first = separate(problem.balanced, problem.controllability, context);
  const second = separateObservable(leadingStates(first.model, first.order), problem, context);
  return finishMinimal(leadingStates(second.model, second.order), problem, context);
}

/** `controllablePart` in `R` and `C`. */
export function floatControllablePart<T>(model: Model<T>, context: Context): KalmanPart<T> {
  const problem = prepare(model, context);
  const part = separate(problem.balanced, problem.controllability, context);
  const reachable = reachableStates(problem.balanced.A, problem.balanced.B);
  return {
    model: finish(leadingStates(part.model, part.order), reachable, problem, context),
    hidden: hiddenMatrix(cutBlock(part), problem),
    indices: part.indices,
  };
}

/** The states that lie on a path of nonzero entries from an input to an output. */
export function connectedStates({ A, B, C }: DenseModel): number[] {
  const visible = new Set(reachableStates(A.adjoint(), C.adjoint()));
  return reachableStates(A, B).filter((state) => visible.has(state));
}

function prepare<T>(given: Model<T>, context: Context): Problem<T> {
  const model = denseModel(given);
  model.D.clear();
  const { model: balanced, exponents } = balance(model, context);
  const { A, B, C } = balanced;
  const shared = { size: Math.max(A.rows, B.columns, C.rows), normOfA: A.norm() };
  return {
    given,
    balanced,
    exponents,
    controllability: { ...shared, subject: 'controllability', normOfB: B.norm() },
    observability: { ...shared, subject: 'observability', normOfB: C.norm() },
  };
}

function separateObservable<T>(
  model: DenseModel,
  problem: Problem<T>,
  context: Context,
): Separation {
  const dual = separate(adjointModel(model), problem.observability, context);
  return { ...dual, model: adjointModel(dual.model) };
}

function cutBlock({ model: { A }, order }: Separation): Dense {
  return A.block(order, A.rows, order, A.rows);
}

function hiddenMatrix<T>(
  block: Dense,
  { given, exponents, controllability }: Problem<T>,
): Matrix<T> {
  return dropRounding(block.copy(), controllability.size, controllability.normOfA)
    .scale(2 ** exponents.time)
    .toMatrix(given.A.field);
}

function finishMinimal<T>(part: DenseModel, problem: Problem<T>, context: Context): Model<T> {
  return finish(part, connectedStates(problem.balanced), problem, context);
}

/** The part in the given units. If the pattern of zeros explains it, it keeps the given entries. */
function finish<T>(
  part: DenseModel,
  states: readonly number[],
  { given, exponents, controllability, observability }: Problem<T>,
  context: Context,
): Model<T> {
  const { field } = given.A;
  if (part.A.rows === given.A.rows) return given;
  if (part.A.rows === states.length) return toModel(selectStates(denseModel(given), states), field);
  const { size, normOfA, normOfB } = controllability;
  const clean = {
    A: dropRounding(part.A, size, normOfA),
    B: dropIdleColumns(part.B, size, normOfB, context),
    C: dropIdleColumns(part.C.adjoint(), size, observability.normOfB, context).adjoint(),
    D: part.D,
  };
  return { ...toModel(restoreUnits(clean, exponents), field), D: given.D };
}
