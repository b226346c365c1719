import { chooseEngine } from '../fields/engine.js';
import { floatControllablePart, floatMinimalPart } from '../staircase/kalman.js';
import type { Echelon } from '../linear/echelon.js';
import { krylovSpace } from '../linear/krylov.js';
import type { Matrix } from '../matrices/matrix.js';
import type { Context } from '../runtime/context.js';
import { ascending, complement } from '../runtime/sequences.js';
import { dualModel, type Model } from './system.js';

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
  return chooseEngine(model.A.field, {
    generic: restrictToKrylovSpace<T>,
    float: floatControllablePart,
  })(model, context);
}

/** Takes a model without `E` modulo its unobservable subspace. */
export function observablePart<T>(model: Model<T>, context: Context = {}): KalmanPart<T> {
  const { model: dual, hidden, indices } = controllablePart(dualModel(model), context);
  return { model: dualModel(dual), hidden: hidden.transpose(), indices };
}

/** The controllable and observable part of a model without `E`. */
export function minimalPart<T>(model: Model<T>, context: Context = {}): Model<T> {
  return chooseEngine(model.A.field, { generic: cutHiddenParts<T>, float: floatMinimalPart })(
    model,
    context,
  );
}

function cutHiddenParts<T>(model: Model<T>, context: Context): Model<T> {
  const controllable = restrict(model, krylovSpace(model.A, model.B, context), context);
  const dual = dualModel(controllable);
  const minimal = restrict(dual, krylovSpace(dual.A, dual.B, context), context);
  return minimal === dual ? controllable : dualModel(minimal);
}

function restrictToKrylovSpace<T>(model: Model<T>, context: Context): KalmanPart<T> {
  const { A, B } = model;
  const space = krylovSpace(A, B, context);
  const { R, pivots } = space;
  const rest = complement(pivots, A.rows);
  const coupled = R.selectColumns(rest).transpose().mul(A.select(pivots, rest), context);
  return {
    model: restrict(model, space, context),
    hidden: A.select(rest, rest).sub(coupled),
    indices: ascending(space.lengths()),
  };
}

/** In the echelon basis V of an invariant subspace, a vector's coordinates stand at the pivots. */
function restrict<T>(model: Model<T>, { R, pivots }: Echelon<T>, context: Context): Model<T> {
  const { A, B, C, D } = model;
  if (pivots.length === A.rows) return model;
  const V = R.transpose();
  return {
    A: A.selectRows(pivots).mul(V, context),
    B: B.selectRows(pivots),
    C: C.mul(V, context),
    D,
  };
}
