import {
  complement,
  Matrix,
  qr,
  R,
  range,
  rankTolerance,
  seededRandom,
  solveLinear,
  type Context,
  type Model,
} from '@polymat/poly-core';
import type { Balancing } from '../gramians/factors.js';
import { isDiscrete, withoutTolerance } from '../models/scaling.js';

/** How states are dropped: as zero, or as if they settled at once. */
export type Dropping = 'truncate' | 'residualize';

/** The model of the first balanced states; `null` if a matrix that it must invert is singular. */
export function project(
  model: Model<number>,
  balancing: Balancing,
  order: number,
  method: Dropping,
  context: Context,
): Model<number> | null {
  const { L, T } = withTiesMixed(balancing, order, context);
  const size = method === 'truncate' ? order : T.columns;
  const [left, right] = [L.sliceRows(0, size), T.sliceColumns(0, size)];
  // L·T = I only up to the rounding of the small values.
  const dual = solveLinear(left.mul(right, context), left, withoutTolerance(context, 0));
  if (!dual) return null;
  const { A, B, C, D } = model;
  const balanced = {
    A: dual.mul(A.mul(right, context), context).withTimebase(A.timebase),
    B: dual.mul(B, context),
    C: C.mul(right, context),
    D,
  };
  return size === order ? balanced : residualized(balanced, order, context);
}

/** The last states x₂ are put at rest: ẋ₂ = 0, or x₂⁺ = x₂. That leaves a Schur complement. */
function residualized(model: Model<number>, order: number, context: Context): Model<number> | null {
  const { A, B, C, D } = model;
  const M = A.beside(B).above(C.beside(D));
  const dropped = range(order, A.rows);
  const [rows, columns] = [M.rows, M.columns].map((size) => complement(dropped, size));
  const origin = Matrix.identity(R, dropped.length).scale(isDiscrete(model) ? 1 : 0);
  const pencil = origin.sub(M.select(dropped, dropped));
  const settled = solveLinear(pencil, M.select(dropped, columns), withoutTolerance(context, 0));
  if (!settled) return null;
  const S = M.select(rows, columns).add(M.select(rows, dropped).mul(settled, context));
  const [top, bottom] = [S.sliceRows(0, order), S.sliceRows(order)];
  return {
    A: top.sliceColumns(0, order).withTimebase(A.timebase),
    B: top.sliceColumns(order),
    C: bottom.sliceColumns(0, order),
    D: bottom.sliceColumns(order),
  };
}

/**
 * States of one Hankel singular value stay balanced under any rotation. A cut between them may leave
 * a pole on the boundary for some rotations, but not for a random one.
 */
function withTiesMixed(
  { values, L, T }: Balancing,
  order: number,
  context: Context,
): Omit<Balancing, 'values'> {
  const last = values[order - 1];
  const tied = range(T.columns).filter(
    (k) => Math.abs(values[k] - last) <= rankTolerance(values.length) * last,
  );
  if (!tied.includes(order)) return { L, T };
  const random = seededRandom(context);
  const draw = Matrix.build(R, tied.length, tied.length, () => random.normal());
  const after = T.columns - tied[0] - tied.length;
  const rotation = Matrix.identity(R, tied[0]).directSum(
    qr(draw, {}, context).Q,
    Matrix.identity(R, after),
  );
  return { L: rotation.transpose().mul(L, context), T: T.mul(rotation, context) };
}
