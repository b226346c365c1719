import { Matrix } from '../../algebra/matrices/matrix.js';
import type { Model } from '../../algebra/state-space/model.js';
import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { starProduct, type Joint, type LoopSolver } from './star-product.js';

/**
 * The star product of two models, with the states of P and then those of K, or `null` if the loop
 * through their D is singular. A model is the constant matrix from [x; u] to [E·ẋ; y].
 */
export function starOfModels<T>(
  P: Model<T>,
  K: Model<T>,
  joint: Joint,
  solveLoop: LoopSolver<Matrix<T>>,
  context: Context,
): Model<T> | null {
  const statesFirst = P.A.beside(P.B).above(P.C.beside(P.D));
  const statesLast = K.D.beside(K.C).above(K.B.beside(K.A));
  const whole = starProduct(statesFirst, statesLast, joint, solveLoop, context);
  if (!whole) return null;
  const [rows, columns] = [whole.rows, whole.columns].map((size) => ({
    states: [...range(P.A.rows), ...range(size - K.A.rows, size)],
    signals: range(P.A.rows, size - K.A.rows),
  }));
  const mass = ({ A, E }: Model<T>): Matrix<T> => E ?? Matrix.identity(A.field, A.rows);
  return {
    A: whole.select(rows.states, columns.states),
    B: whole.select(rows.states, columns.signals),
    C: whole.select(rows.signals, columns.states),
    D: whole.select(rows.signals, columns.signals),
    ...((P.E ?? K.E) && { E: mass(P).directSum(mass(K)) }),
  };
}

/** The same system with no D from its first inputs: they become the algebraic states 0 = u − ξ. */
export function withAlgebraicInputs<T>({ A, B, C, D, E }: Model<T>, count: number): Model<T> {
  const { field } = A;
  const unit = Matrix.identity(field, count);
  const zeros = (rows: number, columns: number): Matrix<T> => Matrix.zeros(field, rows, columns);
  return {
    E: (E ?? Matrix.identity(field, A.rows)).directSum(zeros(count, count)),
    A: A.beside(B.sliceColumns(0, count)).above(zeros(count, A.rows).beside(unit.neg())),
    B: zeros(A.rows, count)
      .beside(B.sliceColumns(count))
      .above(unit.beside(zeros(count, B.columns - count))),
    C: C.beside(D.sliceColumns(0, count)),
    D: zeros(D.rows, count).beside(D.sliceColumns(count)),
  };
}

/** The model of a constant gain, which has no states. */
export function gainModel<T>(D: Matrix<T>): Model<T> {
  return { A: D.select([], []), B: D.selectRows([]), C: D.selectColumns([]), D };
}
