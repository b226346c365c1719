import type { Field } from '../../algebra/fields/field.js';
import { DenseMatrix } from '../../algebra/matrices/dense-matrix.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { requireShape, requireSquare } from '../../base/arrays/grid.js';

/** Which region is stable: the open left half-plane, or the open unit disc. */
export type Time = 'continuous' | 'discrete';

/** C·(sE − A)⁻¹·B + D */
export interface StateSpace<T> {
  readonly A: Matrix<T>;
  readonly B: Matrix<T>;
  readonly C: Matrix<T>;
  /** Zero by default. */
  readonly D?: Matrix<T>;
  /** The identity by default. It may be singular. */
  readonly E?: Matrix<T>;
}

/** A state-space model with its `D`. */
export interface Model<T> extends StateSpace<T> {
  readonly D: Matrix<T>;
}

/** Nr·Dr⁻¹ */
export interface RightFraction<T> {
  readonly Nr: PolynomialMatrix<T>;
  readonly Dr: PolynomialMatrix<T>;
}

/** Dl⁻¹·Nl */
export interface LeftFraction<T> {
  readonly Dl: PolynomialMatrix<T>;
  readonly Nl: PolynomialMatrix<T>;
}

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

/** The model with its `D`, and nothing else. Refuses shapes that do not fit with `bad-input`. */
export function completeModel<T>({ A, B, C, D, E }: StateSpace<T>): Model<T> {
  requireSquare('A', A);
  requireShape('B', B, { rows: A.rows });
  requireShape('C', C, { columns: A.rows });
  if (D) requireShape('D', D, { rows: C.rows, columns: B.columns });
  if (E) requireShape('E', E, A);
  return { A, B, C, D: D ?? Matrix.zeros(A.field, C.rows, B.columns), ...(E && { E }) };
}

/** The model of the transposed transfer matrix. */
export function dualModel<T>(model: StateSpace<T>): Model<T> {
  const { A, B, C, D, E } = completeModel(model);
  const dual = { A: A.transpose(), B: C.transpose(), C: B.transpose(), D: D.transpose() };
  return E ? { ...dual, E: E.transpose() } : dual;
}

/** The fraction of the transposed transfer matrix, which has its denominator on the other side. */
export function dualFraction<T>(fraction: RightFraction<T>): LeftFraction<T>;
export function dualFraction<T>(fraction: LeftFraction<T>): RightFraction<T>;
export function dualFraction<T>(
  fraction: RightFraction<T> | LeftFraction<T>,
): RightFraction<T> | LeftFraction<T>;
export function dualFraction<T>(
  fraction: RightFraction<T> | LeftFraction<T>,
): RightFraction<T> | LeftFraction<T> {
  return 'Nr' in fraction
    ? { Dl: fraction.Dr.transpose(), Nl: fraction.Nr.transpose() }
    : { Nr: fraction.Nl.transpose(), Dr: fraction.Dl.transpose() };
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
  if ('G' in system) return system.G;
  if ('Nr' in system) {
    requireShape('Dr', system.Dr, { rows: system.Nr.columns, columns: system.Nr.columns });
    return system.Nr;
  }
  requireShape('Dl', system.Dl, { rows: system.Nl.rows, columns: system.Nl.rows });
  return system.Nl;
}
