import { Matrix } from '../../algebra/matrices/matrix.js';
import { completeModel, type Model, type StateSpace } from '../../algebra/state-space/model.js';
import type { Context } from '../../base/runtime/context.js';
import { denseModel } from '../dense/dense-model.js';
import type { Estimate } from '../roots/estimates.js';
import { singularError, structureOfPencil } from './structure.js';
import { modelZeros } from './model-zeros.js';

/**
 * The structure of the system matrix [sE − A, −B; C, D]. For a minimal model it is that of the
 * transfer matrix G, and the zeros are the transmission zeros.
 */
export interface SystemZeros {
  /** The invariant zeros, each as often as it counts; sorted as by `eigenvalues`. */
  readonly zeros: Estimate[];
  /** The normal rank of G. */
  readonly rank: number;
  /** The positive orders of the zeros at infinity, ascending. */
  readonly infiniteZeroOrders: number[];
  /** The minimal indices of the two null spaces, ascending. */
  readonly leftIndices: number[];
  readonly rightIndices: number[];
}

/** The zeros of a state-space model of any shape and rank, with or without `E`, in `R` or `C`. */
export function systemZeros<T>(system: StateSpace<T>, context: Context = {}): SystemZeros {
  return zerosOfModel(completeModel(system), false, context);
}

/** `systemZeros`, with the first-order bound on the error of each zero. */
export function estimateZeros<T>(system: StateSpace<T>, context: Context = {}): SystemZeros {
  return zerosOfModel(completeModel(system), true, context);
}

function zerosOfModel<T>(model: Model<T>, withErrors: boolean, context: Context): SystemZeros {
  const { A, B, C, D, E } = model;
  if (!E || E.isIdentity()) return modelZeros(denseModel(model), context, withErrors);
  const { eigenvalues, rank, infiniteBlocks, leftIndices, rightIndices } = structureOfPencil(
    A.beside(B).above(C.beside(D)),
    E.directSum(Matrix.zeros(E.field, D.rows, D.columns)),
    withErrors,
    context,
  );
  if (rank < A.rows) throw singularError('sE − A');
  return {
    zeros: eigenvalues,
    rank: rank - A.rows,
    infiniteZeroOrders: infiniteBlocks.filter((size) => size > 1).map((size) => size - 1),
    leftIndices,
    rightIndices,
  };
}
