import { ascending, complement, range, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import type { Warning } from '../../base/runtime/error.js';
import { chooseEngine, choosePrimitive } from '../fields/engine.js';
import { withReferee, type Decisions } from '../fields/methods.js';
import { echelon } from '../linear/echelon.js';
import type { Matrix } from '../matrices/matrix.js';
import { krylovBasis } from './krylov.js';
import { dualModel, inTimeOfModel, type Model } from './model.js';
import { modularKalmanStep } from './modular-kalman.js';

/** One step of Kalman's decomposition of a model without `E`. */
export interface KalmanPart<T> {
  /** A model of the same system. It is the given one if nothing is hidden. */
  readonly model: Model<T>;
  /** The state matrix of the modes that were cut. */
  readonly hidden: Matrix<T>;
  /** The controllability indices, or the observability indices; ascending, zeros included. */
  readonly indices: number[];
  /** In `R` and `C`, the doubts about these decisions. */
  readonly warnings?: Warning[];
}

/** Restricts a model without `E` to its controllable subspace. */
export function controllablePart<T>(model: Model<T>, context: Context = {}): KalmanPart<T> {
  return refereedPart(model, restrictModel, context);
}

function restrictModel<T>(model: Model<T>, context: Context): KalmanPart<T> {
  const generic = restrictWithIndices<T>;
  return choosePrimitive(model.A.field, 'controllablePart', { generic })(model, context);
}

/** The floating part is in orthogonal coordinates, and so is preferred to the echelon ones. */
function refereedPart<T>(
  model: Model<T>,
  restrict: typeof restrictModel<T>,
  context: Context,
): KalmanPart<T> {
  const part = withReferee(
    model.A.field,
    matricesOf(model),
    { exact: restrict, floating: restrict, decisions: krylovRanks, prefer: 'floating' },
    context,
  );
  return { ...part, model: givenOrPart(model, part.model) };
}

/** The order, and the ranks of [B, AB, …, Aᵏ⁻¹·B], which fix the indices. */
function krylovRanks<T>({ model, indices }: KalmanPart<T>): Decisions {
  const ranks = range(1, (indices.at(-1) ?? 0) + 1).map((k) => [
    `the rank of the first ${k} blocks of the Krylov matrix`,
    sum(indices.map((index) => Math.min(index, k))),
  ]);
  return { 'the order': model.A.rows, ...Object.fromEntries(ranks) };
}

function matricesOf<T>({ A, B, C, D, E }: Model<T>): Model<T> {
  return { A, B, C, D, ...(E && { E }) };
}

function givenOrPart<T>(given: Model<T>, part: Model<T>): Model<T> {
  return part.A.rows === given.A.rows ? given : inTimeOfModel(given, part);
}

/** Takes a model without `E` modulo its unobservable subspace. */
export function observablePart<T>(model: Model<T>, context: Context = {}): KalmanPart<T> {
  const restrict = (given: Model<T>, inner: Context): KalmanPart<T> => {
    const { model: dual, hidden, indices } = restrictModel(dualModel(given), inner);
    return { model: dualModel(dual), hidden: hidden.transpose(), indices };
  };
  return refereedPart(model, restrict, context);
}

/** The controllable and observable part of a model without `E`; the given one if it is minimal. */
export function minimalPart<T>(model: Model<T>, context: Context = {}): Model<T> {
  return minimalReduction(model, context).minimal;
}

/** A minimal model, and state matrices that between them hold each mode that was cut, once. */
export interface MinimalReduction<T> {
  readonly minimal: Model<T>;
  readonly hidden: Matrix<T>[];
  /** In `R` and `C`, the doubts about the order. */
  readonly warnings?: Warning[];
}

/** `minimalPart`, with the modes that it cuts. */
export function minimalReduction<T>(model: Model<T>, context: Context = {}): MinimalReduction<T> {
  const reduce = (given: Model<T>, inner: Context): MinimalReduction<T> => {
    const generic = cutAndKeepHiddenParts<T>;
    return choosePrimitive(given.A.field, 'minimalReduction', { generic })(given, inner);
  };
  const reduction = withReferee(
    model.A.field,
    matricesOf(model),
    {
      exact: reduce,
      floating: reduce,
      decisions: ({ minimal }) => ({ 'the order': minimal.A.rows }),
      prefer: 'floating',
    },
    context,
  );
  return { ...reduction, minimal: givenOrPart(model, reduction.minimal) };
}

function cutAndKeepHiddenParts<T>(model: Model<T>, context: Context): MinimalReduction<T> {
  const controllable = kalmanStep(model, context);
  const dual = dualModel(controllable.model);
  const observable = kalmanStep(dual, context);
  return {
    minimal: observable.model === dual ? controllable.model : dualModel(observable.model),
    hidden: [controllable.hidden, observable.hidden.transpose()],
  };
}

function restrictWithIndices<T>(given: Model<T>, context: Context): KalmanPart<T> {
  const { model, hidden, lengths } = kalmanStep(given, context);
  return { model, hidden, indices: ascending(lengths()) };
}

/** A `KalmanPart` in an exact field. */
export interface KalmanStep<T> extends Omit<KalmanPart<T>, 'indices'> {
  /** Those of `krylovBasis`. They may cost more than the rest. */
  readonly lengths: () => number[];
}

function kalmanStep<T>(model: Model<T>, context: Context): KalmanStep<T> {
  return chooseEngine(model.A.field, {
    generic: restrictToKrylovSpace<T>,
    modular: modularKalmanStep,
  })(model, context);
}

function restrictToKrylovSpace<T>(model: Model<T>, context: Context): KalmanStep<T> {
  const { A, B, C, D } = model;
  const { basis, lengths } = krylovBasis(A, B, context);
  if (basis.columns === A.rows) return { model, hidden: A.select([], []), lengths: () => lengths };

  // In the echelon basis V the coordinates of a vector are its entries at the pivots.
  const { R, pivots } = echelon(basis.transpose(), context);
  const V = R.transpose();
  const rest = complement(pivots, A.rows);
  return {
    model: {
      A: A.selectRows(pivots).mul(V, context),
      B: B.selectRows(pivots),
      C: C.mul(V, context),
      D,
    },
    hidden: A.select(rest, rest).sub(V.selectRows(rest).mul(A.select(pivots, rest), context)),
    lengths: () => lengths,
  };
}
