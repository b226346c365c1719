import { ascending } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import type { Matrix } from '../matrices/matrix.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { completeModel, inTimeOfModel, type Model, type StateSpace } from '../state-space/model.js';
import { chainStates, realizeReduced, stateCoefficients } from './realize-fraction.js';
import { stateFraction } from './state-fraction.js';

/** A model in the coordinates z of its controller form, where x = T·z. */
export interface ControllerForm<Value> {
  /** (Ac, Bc, Cc, D), with A·T = T·Ac, B = T·Bc and Cc = C·T. */
  readonly model: Model<Value>;
  /** Of full column rank, and square if the model is controllable. */
  readonly T: Matrix<Value>;
  /** The controllability indices, ascending, zeros included. The others size the blocks of Ac. */
  readonly indices: number[];
}

/**
 * Luenberger's controller form of the controllable part of a model without `E`. In each block,
 * every row i but the last has Ac[i, i + 1] = 1, and zeros elsewhere in Ac and Bc.
 */
export function controllerForm<T>(model: StateSpace<T>, context: Context = {}): ControllerForm<T> {
  const { A, B, C, D, E } = completeModel(model);
  if (E && !E.isIdentity()) {
    throw new PolymatError('bad-input', 'The controller form needs a model without E.');
  }
  const { Nr, Dr } = stateFraction(A, B, context);
  const T = stateCoefficients(Nr, chainStates(Dr));
  const chains = realizeReduced({ Nr: PolynomialMatrix.zeros(A.field, 0, B.columns), Dr }, context);
  return {
    model: inTimeOfModel(model, { A: chains.A, B: chains.B, C: C.mul(T, context), D }),
    T,
    indices: ascending(Dr.columnDegrees()),
  };
}
