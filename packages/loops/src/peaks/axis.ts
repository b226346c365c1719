import {
  ascending,
  Matrix,
  PolymatError,
  solveLinear,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { isDiscrete, withoutTolerance } from '../models/scaling.js';

/** A continuous model whose values on the imaginary axis are those of another on its boundary. */
export interface AxisModel<T> {
  readonly model: Model<T>;
  /** The frequency of the other model that belongs to one of this. */
  frequencyOf(height: number): number;
}

/** A discrete model goes through z = ±(1 + s)/(1 − s), with the sign that keeps its poles finite. */
export function onImaginaryAxis<T>(
  model: Model<T>,
  poles: readonly Complex[],
  context: Context,
): AxisModel<T> {
  if (!isDiscrete(model)) return { model, frequencyOf: (height) => height };
  const gapAt = (point: number): number =>
    ascending(poles.map(({ re, im }) => Math.hypot(re - point, im)))[0];
  if (!(gapAt(-1) < gapAt(1))) {
    return { model: bilinearModel(model, context), frequencyOf: (height) => 2 * Math.atan(height) };
  }
  const mirrored = { ...model, A: model.A.neg(), C: model.C.neg() };
  return {
    model: bilinearModel(mirrored, context),
    frequencyOf: (height) => 2 * Math.atan(1 / height),
  };
}

/** The model of G((1 + s)/(1 − s)). */
function bilinearModel<T>({ A, B, C, D }: Model<T>, context: Context): Model<T> {
  const unit = Matrix.identity(A.field, A.rows);
  const all = solveLinear(A.add(unit), A.sub(unit).beside(B, unit), withoutTolerance(context, 0));
  if (!all) {
    throw new PolymatError('no-convergence', 'Rounding has put poles at both z = 1 and z = −1.');
  }
  const inputs = all.sliceColumns(A.rows, A.rows + B.columns);
  return {
    A: all.sliceColumns(0, A.rows).withTimebase(undefined),
    B: inputs.scale(2),
    C: C.mul(all.sliceColumns(A.rows + B.columns), context),
    D: D.sub(C.mul(inputs, context)),
  };
}

/** The model of G(−s)ᵀ. */
export function adjointModel<T>({ A, B, C, D }: Model<T>): Model<T> {
  return { A: A.transpose().neg(), B: C.transpose().neg(), C: B.transpose(), D: D.transpose() };
}

/** A pair that is this near the axis, beside its height, may be two points on it that rounding has merged. */
const NEAR_THE_AXIS = Number.EPSILON ** (1 / 4);

/** A mirror image is there if it misses its place by less than this share of their distance. */
const MIRRORED = 2 ** -5;

/**
 * Of computed points that are symmetric about the imaginary axis, the heights of all that may lie on
 * it. One that is off the axis has its mirror image among the others, so no bound on errors is needed.
 */
export function heightsOnAxis(points: readonly Complex[]): number[] {
  const upper = points.filter(({ re, im }) => im >= 0 && Number.isFinite(re + im));
  const isOffAxis = ({ re, im }: Complex): boolean =>
    Math.abs(re) > NEAR_THE_AXIS * im &&
    upper.some((other) => {
      const miss = Math.abs(other.re + re) + Math.abs(other.im - im);
      return miss < 2 * MIRRORED * Math.abs(re);
    });
  return upper.filter((point) => !isOffAxis(point)).map(({ re, im }) => Math.hypot(re, im));
}
