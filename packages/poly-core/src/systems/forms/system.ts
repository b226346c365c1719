import type { Field } from '../../algebra/fields/field.js';
import { DenseMatrix } from '../../algebra/matrices/dense-matrix.js';
import {
  numeratorOfFraction,
  type LeftFraction,
  type RightFraction,
} from '../../algebra/matrices/fraction.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { completeModel, type StateSpace } from '../../algebra/state-space/model.js';

/**
 * A linear system. Any result that holds one of these forms is one. The fifth form, lists of
 * coefficients, becomes a transfer matrix through `fromCoefficientLists`.
 */
export type System<T> =
  StateSpace<T> | AnyMatrix<T> | { readonly G: AnyMatrix<T> } | RightFraction<T> | LeftFraction<T>;

export function isStateSpace<T>(system: System<T>): system is StateSpace<T> {
  return 'A' in system;
}

export function isMatrix<T>(system: System<T>): system is AnyMatrix<T> {
  return system instanceof DenseMatrix;
}

/** The field and the size of a system. Refuses shapes that do not fit with `bad-input`. */
export function describeSystem<T>(system: System<T>): {
  field: Field<T>;
  outputs: number;
  inputs: number;
} {
  const { field, rows, columns } = matrixOfSystemShape(system);
  return { field, outputs: rows, inputs: columns };
}

function matrixOfSystemShape<T>(system: System<T>): AnyMatrix<T> {
  if (isMatrix(system)) return system;
  if (isStateSpace(system)) return completeModel(system).D;
  return 'G' in system ? system.G : numeratorOfFraction(system);
}
