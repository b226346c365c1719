import type { Complex } from '../../algebra/fields/field.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { completeModel, type Model, type StateSpace } from '../../algebra/state-space/model.js';
import type { Context } from '../../base/runtime/context.js';
import { denseModel } from '../dense/dense-model.js';
import { pencilStructure, singularError } from './structure.js';
import { modelZeros } from './system-reduction.js';

/**
 * The structure of the system matrix [sE − A, −B; C, D]. For a minimal model it is that of the
 * transfer matrix G, and the zeros are the transmission zeros.
 */
export interface SystemZeros {
  /** The invariant zeros, each as often as it counts; sorted as by `eigenvalues`. */
  readonly zeros: Complex[];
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
  const model = completeModel(system);
  if (model.E && !model.E.isIdentity()) return descriptorZeros(model, model.E, context);
  return modelZeros(denseModel(model), context);
}

function descriptorZeros<T>({ A, B, C, D }: Model<T>, E: Matrix<T>, context: Context): SystemZeros {
  const { eigenvalues, rank, infiniteBlocks, leftIndices, rightIndices } = pencilStructure(
    A.beside(B).above(C.beside(D)),
    E.directSum(Matrix.zeros(E.field, D.rows, D.columns)),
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
