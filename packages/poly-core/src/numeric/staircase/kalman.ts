import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { describePlace } from '../../algebra/roots/root.js';
import type { KalmanPart, MinimalReduction } from '../../algebra/state-space/kalman.js';
import { completeModel, type Model, type StateSpace } from '../../algebra/state-space/model.js';
import { complement } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { balance, restoreUnits, type ModelUnits } from '../balancing/model.js';
import type { Dense } from '../dense/dense.js';
import {
  adjointModel,
  denseModel,
  leadingStates,
  selectStates,
  toModel,
  type DenseModel,
} from '../dense/dense-model.js';
import { reachableStates } from '../dense/graph.js';
import { multiply } from '../dense/product.js';
import { decompose } from '../orthogonal/svd.js';
import { dropIdleColumns, dropRounding } from '../ranks/noise.js';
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
  const problem = prepare(withoutE(system), context);
  const { balanced, controllability, observability } = problem;
  const reached = separate(balanced, controllability, context);
  const seen = separate(adjointModel(balanced), observability, context);
  const size = balanced.A.rows;
  const minimal =
    reached.order === size
      ? adjointModel(leadingStates(seen.model, seen.order))
      : seen.order === size
        ? leadingStates(reached.model, reached.order)
        : cutBothParts(problem, context, reached).minimal;

  const uncontrollable = cutBlock(reached);
  const count = Math.min(minimal.A.rows - reached.order, 0) + size - seen.order;
  const both = modesInBoth(reached, seen, count, context);
  return {
    minimal: finish(minimal, connectedStates(balanced), problem, context),
    uncontrollable: hiddenMatrix(uncontrollable, problem),
    unobservable: hiddenMatrix(cutBlock(seen).adjoint(), problem),
    uncontrollableUnobservable: hiddenMatrix(both, problem),
    controllabilityIndices: reached.indices,
    observabilityIndices: seen.indices,
  };
}

/** `minimalReduction` in `R` and `C`. Unlike `kalmanDecomposition`, it does not sort the modes. */
export function floatMinimalReduction<T>(
  system: StateSpace<T>,
  context: Context = {},
): MinimalReduction<T> {
  const problem = prepare(withoutE(system), context);
  const { minimal, cut } = cutBothParts(problem, context);
  const states = connectedStates(problem.balanced);
  const apart = complement(states, system.A.rows);
  return {
    minimal: finish(minimal, states, problem, context),
    hidden: [system.A.select(apart, apart), ...cut.map((block) => hiddenMatrix(block, problem))],
  };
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
  const visible = new Set(reachableStates(A, C, 'backwards'));
  return reachableStates(A, B).filter((state) => visible.has(state));
}

function withoutE<T>(system: StateSpace<T>): Model<T> {
  if (!system.E || system.E.isIdentity()) return completeModel(system);
  throw new PolymatError('bad-input', 'The model must have no E. Remove it with splitSystem.');
}

function prepare<T>(given: Model<T>, context: Context): Problem<T> {
  const model = denseModel(given);
  model.D.clear();
  const { model: balanced, exponents } = balance(model, context);
  const { A, B, C } = balanced;
  const shared = { size: Math.max(A.rows, B.columns, C.rows), normOfA: A.norm() };
  const unit = 2 ** exponents.time;
  const describeMode = ({ re, im }: Complex): string =>
    describePlace({ re: re * unit, im: im * unit });
  return {
    given,
    balanced,
    exponents,
    controllability: { ...shared, describeMode, subject: 'controllability', normOfB: B.norm() },
    observability: { ...shared, describeMode, subject: 'observability', normOfB: C.norm() },
  };
}

/** The pattern of zeros comes first, since a reflection would blur it. */
function cutBothParts<T>(
  problem: Problem<T>,
  context: Context,
  known?: Separation,
): { minimal: DenseModel; cut: Dense[] } {
  const { balanced, controllability, observability } = problem;
  const states = connectedStates(balanced);
  const connected = selectStates(balanced, states);
  const reached =
    known && connected === balanced ? known : separate(connected, controllability, context);
  const dual = adjointModel(leadingStates(reached.model, reached.order));
  const source = { ...adjointModel(connected), basis: reached.basis.columnBlock(0, reached.order) };
  const seen = separate(dual, observability, context, source);
  return {
    minimal: adjointModel(leadingStates(seen.model, seen.order)),
    cut: [cutBlock(reached), cutBlock(seen).adjoint()],
  };
}

/** A on the unobservable subspace modulo the controllable one, which has the dimension `count`. */
function modesInBoth(
  reached: Separation,
  seen: Separation,
  count: number,
  context: Context,
): Dense {
  const uncontrollable = cutBlock(reached);
  if (count <= 0) return uncontrollable.block(0, 0, 0, 0);
  if (count >= uncontrollable.rows) return uncontrollable;
  const [unreached, unseen] = [reached, seen].map(({ basis, order }) => basis.columnBlock(order));
  const { UH } = decompose(multiply(unreached.adjoint(), unseen, context), 'thin', context);
  const W = UH.rowBlock(0, count);
  return multiply(multiply(W, uncontrollable, context), W.adjoint(), context);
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
