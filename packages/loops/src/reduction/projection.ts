import {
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
  const { L, T } = leadingStates(balancing, order, context);
  const onto = ({ A, B, C, D }: Model<number>): Model<number> | null => {
    // L·T = I only up to the rounding of the small values.
    const dual = solveLinear(L.mul(T, context), L, withoutTolerance(context, 0));
    if (!dual) return null;
    const projected = dual.mul(A.mul(T, context), context).withTimebase(A.timebase);
    return { A: projected, B: dual.mul(B, context), C: C.mul(T, context), D };
  };
  if (method === 'truncate') return onto(model);
  const whole = reciprocal(model, context);
  const part = whole && onto(whole);
  return part && reciprocal(part, context);
}

/**
 * The model of G(1/s), or in discrete time of G with z − 1 inverted. Taken twice it is the model
 * again, and truncating it is the singular perturbation of the model (Fernando and Nicholson 1983).
 */
function reciprocal(model: Model<number>, context: Context): Model<number> | null {
  const { A, B, C, D } = model;
  const unit = Matrix.identity(R, A.rows);
  const origin = unit.scale(isDiscrete(model) ? 1 : 0);
  const inverse = solveLinear(A.sub(origin), unit, withoutTolerance(context, 0));
  if (!inverse) return null;
  const inputs = inverse.mul(B, context);
  return {
    A: inverse.add(origin).withTimebase(A.timebase),
    B: inputs,
    C: C.mul(inverse, context).neg(),
    D: D.sub(C.mul(inputs, context)),
  };
}

/**
 * States of one Hankel singular value stay balanced under any rotation. A cut between them may leave
 * a pole on the boundary for some rotations, but not for a random one.
 */
function leadingStates(
  { values, L, T }: Balancing,
  order: number,
  context: Context,
): Omit<Balancing, 'values'> {
  const last = values[order - 1];
  const tied = range(T.columns).filter(
    (k) => Math.abs(values[k] - last) <= rankTolerance(values.length) * last,
  );
  if (!tied.includes(order)) return { L: L.sliceRows(0, order), T: T.sliceColumns(0, order) };
  const random = seededRandom(context);
  const draw = Matrix.build(R, tied.length, order - tied[0], () => random.normal());
  const mix = qr(draw, {}, context).Q.sliceColumns(0, draw.columns);
  return {
    L: L.sliceRows(0, tied[0]).above(mix.transpose().mul(L.selectRows(tied), context)),
    T: T.sliceColumns(0, tied[0]).beside(T.selectColumns(tied).mul(mix, context)),
  };
}
