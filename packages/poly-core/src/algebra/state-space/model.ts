import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import { Matrix } from '../matrices/matrix.js';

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

/** A model that was derived from another, in the time of that one. */
export function inTimeOfModel<T>(source: StateSpace<T>, model: Model<T>): Model<T> {
  const A = model.A.withTimebase(source.A.timebase);
  return A === model.A ? model : { ...model, A };
}
