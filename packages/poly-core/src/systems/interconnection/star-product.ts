import { cramer } from '../../algebra/cramer/cramer.js';
import { solveLinear } from '../../algebra/linear/solve.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Shape } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';

/** How many signals join two systems in a star product. */
export interface Joint {
  /** The last inputs u of P, which are the first outputs of K. */
  readonly controls: number;
  /** The last outputs y of P, which are the first inputs of K. */
  readonly measurements: number;
}

/** What the formula needs of constant and of rational matrices. */
export interface BlockMatrix<M> extends Shape {
  isZero(): boolean;
  neg(): M;
  add(other: M): M;
  mul(other: M, context?: Context): M;
  beside(other: M): M;
  above(other: M): M;
  directSum(other: M): M;
  selectRows(rows: readonly number[]): M;
  selectColumns(columns: readonly number[]): M;
  sliceRows(start: number, end?: number): M;
  sliceColumns(start: number, end?: number): M;
}

/** (I − gain)⁻¹·right, or `null` if that matrix is singular. */
export type LoopSolver<M> = (gain: M, right: M, context: Context) => M | null;

/**
 * Redheffer's star product, of which every interconnection is a case. With [z₁; y] = P·[w₁; u] and
 * [u; z₂] = K·[y; w₂], it is the matrix from [w₁; w₂] to [z₁; z₂], or `null` if the loop
 * (I − K₁₁·P₂₂)·u = K₁₁·P₂₁·w₁ + K₁₂·w₂ is singular.
 */
export function starProduct<M extends BlockMatrix<M>>(
  P: M,
  K: M,
  { controls, measurements }: Joint,
  solveLoop: LoopSolver<M>,
  context: Context,
): M | null {
  const [P11, P12, P21, P22] = quarters(P, P.rows - measurements, P.columns - controls);
  const [K11, K12, K21, K22] = quarters(K, controls, measurements);
  const gain = K11.mul(P22, context);
  const driven = K11.mul(P21, context).beside(K12);
  const u = gain.isZero() ? driven : solveLoop(gain, driven, context);
  if (!u) return null;
  const y = P21.directSum(K22.selectRows([])).add(P22.mul(u, context));
  return P11.directSum(K22).add(P12.mul(u, context).above(K21.mul(y, context)));
}

/** The four blocks of a matrix, row after row, where the first has this size. */
export function quarters<M extends BlockMatrix<M>>(whole: M, rows: number, columns: number): M[] {
  return [whole.sliceRows(0, rows), whole.sliceRows(rows)].flatMap((half) => [
    half.sliceColumns(0, columns),
    half.sliceColumns(columns),
  ]);
}

/** The `LoopSolver` of constant matrices. */
export function solveConstantLoop<T>(
  gain: Matrix<T>,
  right: Matrix<T>,
  context: Context,
): Matrix<T> | null {
  const unit = Matrix.identity(gain.field, gain.rows);
  return solveLinear(unit.sub(gain), unit, context)?.mul(right, context) ?? null;
}

/** The `LoopSolver` of rational matrices. */
export function solveRationalLoop<T>(
  gain: RationalMatrix<T>,
  right: RationalMatrix<T>,
  context: Context,
): RationalMatrix<T> | null {
  const difference = RationalMatrix.identity(gain.field, gain.rows).sub(gain);
  const { N } = difference.beside(right).clearRowDenominators(context);
  const solution = cramer(N.sliceColumns(0, gain.rows), N.sliceColumns(gain.rows), context);
  return solution && RationalMatrix.over(solution.N, solution.determinant, context);
}
