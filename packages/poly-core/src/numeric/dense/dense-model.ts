import type { Field } from '../../algebra/fields/field.js';
import type { Model } from '../../algebra/state-space/model.js';
import { range } from '../../base/arrays/sequences.js';
import { Dense, joinBlocks } from './dense.js';

/** A state-space model on the engine's work matrices. */
export interface DenseModel {
  readonly A: Dense;
  readonly B: Dense;
  readonly C: Dense;
  readonly D: Dense;
}

/** The model without its `E`. */
export function denseModel<T>({ A, B, C, D }: Model<T>): DenseModel {
  return { A: Dense.of(A), B: Dense.of(B), C: Dense.of(C), D: Dense.of(D) };
}

export function toModel<T>({ A, B, C, D }: DenseModel, field: Field<T>): Model<T> {
  return { A: A.toMatrix(field), B: B.toMatrix(field), C: C.toMatrix(field), D: D.toMatrix(field) };
}

/** The dual with conjugated entries. Taken twice, it is the model again. */
export function adjointModel({ A, B, C, D }: DenseModel): DenseModel {
  return { A: A.adjoint(), B: C.adjoint(), C: B.adjoint(), D: D.adjoint() };
}

/** [A, B; C, D] */
export function systemMatrix({ A, B, C, D }: DenseModel): Dense {
  return joinBlocks([
    [A, B],
    [C, D],
  ]);
}

/** The four blocks of a system matrix, as views. */
export function blocksOf(M: Dense, states: number): DenseModel {
  const [top, bottom] = [M.rowBlock(0, states), M.rowBlock(states)];
  return {
    A: top.columnBlock(0, states),
    B: top.columnBlock(states),
    C: bottom.columnBlock(0, states),
    D: bottom.columnBlock(states),
  };
}

/** The model of the first states, as views. */
export function leadingStates({ A, B, C, D }: DenseModel, order: number): DenseModel {
  return { A: A.block(0, order, 0, order), B: B.rowBlock(0, order), C: C.columnBlock(0, order), D };
}

/** The model of the listed states. It is the given one if they are all, in their order. */
export function selectStates(model: DenseModel, states: readonly number[]): DenseModel {
  const { A, B, C, D } = model;
  if (states.length === A.rows && states.every((state, k) => state === k)) return model;
  return {
    A: A.select(states, states),
    B: B.select(states, range(B.columns)),
    C: C.select(range(C.rows), states),
    D,
  };
}
