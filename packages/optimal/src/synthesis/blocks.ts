import { statesInDoubles, withoutTolerance } from '@polymat/loops';
import {
  closeLoop,
  gainModel,
  lostToRounding,
  Matrix,
  R,
  range,
  solveLinear,
  type Context,
  type Model,
} from '@polymat/poly-core';

/**
 * A generalized plant, whose A carries the time.
 *
 *     x′ = A·x + B1·w + B2·u,   z = C1·x + D11·w + D12·u,   y = C2·x + D21·w + D22·u
 */
export type Blocks<T = number> = Readonly<
  Record<'A' | 'B1' | 'B2' | 'C1' | 'C2' | 'D11' | 'D12' | 'D21' | 'D22', Matrix<T>>
>;

/** How many of the last inputs and outputs belong to the controller. */
export interface Partition {
  readonly controls: number;
  readonly measurements: number;
}

export function blocksOf<T>({ A, B, C, D }: Model<T>, partition: Partition): Blocks<T> {
  const [w, z] = [D.columns - partition.controls, D.rows - partition.measurements];
  const [top, bottom] = [D.sliceRows(0, z), D.sliceRows(z)];
  return {
    A,
    B1: B.sliceColumns(0, w),
    B2: B.sliceColumns(w),
    C1: C.sliceRows(0, z),
    C2: C.sliceRows(z),
    D11: top.sliceColumns(0, w),
    D12: top.sliceColumns(w),
    D21: bottom.sliceColumns(0, w),
    D22: bottom.sliceColumns(w),
  };
}

export function wholeModel<T>(P: Blocks<T>): Model<T> {
  return {
    A: P.A,
    B: P.B1.beside(P.B2),
    C: P.C1.above(P.C2),
    D: P.D11.beside(P.D12).above(P.D21.beside(P.D22)),
  };
}

/** The transposed plant, in which control and estimation change places. */
export function dualBlocks(P: Blocks): Blocks {
  return {
    A: P.A.transpose().withTimebase(P.A.timebase),
    B1: P.C1.transpose(),
    B2: P.C2.transpose(),
    C1: P.B1.transpose(),
    C2: P.B2.transpose(),
    D11: P.D11.transpose(),
    D12: P.D21.transpose(),
    D21: P.D12.transpose(),
    D22: P.D22.transpose(),
  };
}

/** P₁₂, from u to z. */
export function controlPath<T>({ A, B2, C1, D12 }: Blocks<T>): Model<T> {
  return { A, B: B2, C: C1, D: D12 };
}

/** The loop from w to z under u = K·y, well scaled; `undefined` if it is not well posed. */
export function lowerLoop(
  P: Blocks,
  K: Model<number>,
  context: Context,
): Model<number> | undefined {
  const idle = gainModel(zeros(P.D11.columns, P.D11.rows));
  const back = sideBySide([idle, { ...K, C: K.C.neg(), D: K.D.neg() }]);
  const loop = closeLoop(wholeModel(P), back, withoutTolerance(context));
  if (!loop) return undefined;
  const [z, w] = [range(P.D11.rows), range(P.D11.columns)];
  const { A, B, C, D } = loop;
  const cut = { A, B: B.selectColumns(w), C: C.selectRows(z), D: D.select(z, w) };
  return statesInDoubles(cut, context).model;
}

/** The block diagonal of bare models. */
export function sideBySide<T>([first, ...others]: readonly Model<T>[]): Model<T> {
  const joined = (name: 'A' | 'B' | 'C' | 'D'): Matrix<T> =>
    first[name].directSum(...others.map((model) => model[name]));
  return { A: joined('A'), B: joined('B'), C: joined('C'), D: joined('D') };
}

export function zeros(rows: number, columns: number): Matrix<number> {
  return Matrix.zeros(R, rows, columns);
}

export function identity(size: number): Matrix<number> {
  return Matrix.identity(R, size);
}

/** The inverse of a matrix that is invertible by construction, however it is scaled. */
export function inverted(M: Matrix<number>, context: Context): Matrix<number> {
  const inverse = solveLinear(M, identity(M.rows), withoutTolerance(context, 0));
  if (!inverse) throw lostToRounding('An inverse');
  return inverse;
}
