import { normalRank } from '../../algebra/forms/rank.js';
import { constantRank } from '../../algebra/linear/null-space.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { minimalPart } from '../../algebra/state-space/kalman.js';
import type { Model } from '../../algebra/state-space/model.js';
import { splitMatrix, splitModel } from '../../algebra/state-space/split.js';
import type { Context } from '../../base/runtime/context.js';
import { linearizeSplit } from '../../numeric/realizations/linearization.js';
import { starOfModels, withAlgebraicInputs } from './models.js';
import {
  solveConstantLoop,
  solveRationalLoop,
  starProduct,
  type BlockMatrix,
  type Joint,
} from './star-product.js';

/** A system without delays, in one of the two forms in which systems are connected. */
export type Rational<T> = Model<T> | RationalMatrix<T>;

/** An operation on rows or on columns, which suits a C or a B as well as a G. */
export type SignalMap = <M extends BlockMatrix<M>>(matrix: M) => M;

export function isModel<T>(system: Rational<T>): system is Model<T> {
  return !(system instanceof RationalMatrix);
}

/** A matrix with the field and the shape of the transfer matrix. */
export function portsOf<T>(system: Rational<T>): AnyMatrix<T> {
  return isModel(system) ? system.D : system;
}

export function mapOutputs<T>(system: Rational<T>, map: SignalMap): Rational<T> {
  return isModel(system) ? { ...system, C: map(system.C), D: map(system.D) } : map(system);
}

export function mapInputs<T>(system: Rational<T>, map: SignalMap): Rational<T> {
  return isModel(system) ? { ...system, B: map(system.B), D: map(system.D) } : map(system);
}

/** An output that is listed twice is tapped twice, and such an input becomes the sum of two. */
export function selectSignals<T>(
  system: Rational<T>,
  outputs: readonly number[],
  inputs: readonly number[],
): Rational<T> {
  return mapInputs(
    mapOutputs(system, (M) => M.selectRows(outputs)),
    (M) => M.selectColumns(inputs),
  );
}

/** A model as it is, and a transfer matrix as a minimal one, with an `E` if it is improper. */
export function asModel<T>(system: Rational<T>, context: Context): Model<T> {
  if (isModel(system)) return system;
  const { proper, improper } = splitMatrix(system, context);
  return linearizeSplit({ proper: minimalPart(proper, context), improper }, context);
}

/**
 * The star product in an exact field, or `null` if its loop is singular for all s. It is a model
 * if either system is one, and has algebraic states if the loop cannot be solved without them.
 */
export function starOfSystems<T>(
  P: Rational<T>,
  K: Rational<T>,
  joint: Joint,
  context: Context,
): Rational<T> | null {
  if (!isModel(P) && !isModel(K)) return starProduct(P, K, joint, solveRationalLoop, context);
  const [first, second] = [asModel(P, context), asModel(K, context)];
  const close = (other: Model<T>): Model<T> | null =>
    starOfModels(first, other, joint, solveConstantLoop, context);
  const loop =
    close(second) ?? (close(withAlgebraicInputs(second, joint.measurements)) as Model<T>);
  const isRegular =
    !loop.E || normalRank(PolynomialMatrix.pencil(loop.A, loop.E), context) === loop.A.rows;
  return isRegular ? loop : null;
}

/** Whether the loop of two systems has a proper inverse at infinity, or one of them is improper. */
export function isWellPosed<T>(P22: Rational<T>, K11: Rational<T>, context: Context): boolean {
  const [plant, controller] = [P22, K11].map((system) => valueAtInfinity(system, context));
  if (!plant || !controller) return true;
  const gain = controller.mul(plant, context);
  return constantRank(Matrix.identity(gain.field, gain.rows).sub(gain), context) === gain.rows;
}

function valueAtInfinity<T>(system: Rational<T>, context: Context): Matrix<T> | undefined {
  if (!isModel(system))
    return system.isProper() ? system.polynomialPart().coefficient(0) : undefined;
  const { proper, improper } = splitModel(system, context);
  return improper.isZero() ? proper.D : undefined;
}
