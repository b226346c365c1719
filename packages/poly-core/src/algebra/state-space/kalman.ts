import { ascending, complement } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { chooseEngine, choosePrimitive } from '../fields/engine.js';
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
}

/** Restricts a model without `E` to its controllable subspace. */
export function controllablePart<T>(model: Model<T>, context: Context = {}): KalmanPart<T> {
  const part = choosePrimitive(model.A.field, 'controllablePart', {
    generic: restrictWithIndices<T>,
  })(model, context);
  return { ...part, model: inTimeOfModel(model, part.model) };
}

/** Takes a model without `E` modulo its unobservable subspace. */
export function observablePart<T>(model: Model<T>, context: Context = {}): KalmanPart<T> {
  const { model: dual, hidden, indices } = controllablePart(dualModel(model), context);
  return { model: dualModel(dual), hidden: hidden.transpose(), indices };
}

/** The controllable and observable part of a model without `E`; the given one if it is minimal. */
export function minimalPart<T>(model: Model<T>, context: Context = {}): Model<T> {
  const { minimal } = minimalReduction(model, context);
  return minimal.A === model.A ? model : minimal;
}

/** A minimal model, and state matrices that between them hold each mode that was cut, once. */
export interface MinimalReduction<T> {
  readonly minimal: Model<T>;
  readonly hidden: Matrix<T>[];
}

/** `minimalPart`, with the modes that it cuts. */
export function minimalReduction<T>(model: Model<T>, context: Context = {}): MinimalReduction<T> {
  const { minimal, hidden } = choosePrimitive(model.A.field, 'minimalReduction', {
    generic: cutAndKeepHiddenParts<T>,
  })(model, context);
  return { minimal: inTimeOfModel(model, minimal), hidden };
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
