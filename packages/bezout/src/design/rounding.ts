// What rounding does to a design in `R` and `C`.
import { builtDesign } from '@polymat/loops';
import {
  coefficientNorm,
  exactValues,
  nearestPowerOfTwo,
  typicalRadius,
  type Field,
  PolynomialMatrix,
  residualBound,
  ROOT_ACCURACY,
  roundingLevel,
  scaleVariable,
  seededRandom,
  type Context,
  type FloatField,
  type Matrix,
  type Model,
  type Polynomial,
  type RationalMatrix,
  type Sensitivity,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { stabilityOf } from '../modes/stability.js';
import { harmedByRounding } from '../precision/accuracy.js';
import { closedLoopPolynomial } from '../feedback/loop.js';

/** The step of a difference quotient, at which its rounding and its truncation are alike. */
const STEP = /* @__PURE__ */ Math.sqrt(roundingLevel(1));

/** The relative error of the coefficients, on the time scale of the wanted roots. */
export function placementError<T>(found: Polynomial<T> | null, wanted: Polynomial<T>): number {
  if (!found) return Infinity;
  const field = wanted.field as FloatField<T>;
  const radius = nearestPowerOfTwo(
    typicalRadius(field, [PolynomialMatrix.diagonal(field, [wanted])]),
  );
  const [error, whole] = [found.sub(wanted), wanted].map((p) =>
    coefficientNorm(field, scaleVariable(PolynomialMatrix.diagonal(field, [p]), radius)),
  );
  return Number.isNaN(error / whole) ? Infinity : error / whole;
}

/**
 * The `placementError` of a loop in double precision, with its condition number for relative changes
 * of the controller, from a difference quotient in a random direction.
 */
export function loopError<T>(
  plant: Model<T>,
  controller: Model<T>,
  wanted: Polynomial<T>,
  context: Context,
): { error: number; sensitivity: Sensitivity } {
  const field = wanted.field as FloatField<T>;
  const random = seededRandom(context);
  const perturbed = mapEntries(controller, (a) =>
    field.mul(a, field.fromNumber(1 + STEP * random.normal())),
  );
  const [found, moved] = [controller, perturbed].map((model) =>
    closedLoopPolynomial(plant, model, { ...context, tolerance: undefined, referee: false }),
  );
  const change = found && moved ? placementError(wanted.add(moved.sub(found)), wanted) : 0;
  const sensitivity = { size: wanted.degree, condition: Math.max(change / STEP, 1) };
  return { error: placementError(found, wanted), sensitivity };
}

/** Whether a controller that was found in doubles misses the polynomial by no more than its rounding explains. */
export function placesToRounding<T>(
  plant: Model<T>,
  controller: Model<T>,
  wanted: Polynomial<T>,
  context: Context,
): boolean {
  const { error, sensitivity } = loopError(plant, controller, wanted, context);
  return error <= Math.min(residualBound(sensitivity), ROOT_ACCURACY);
}

/** The field and the time of a result. */
export interface Target {
  readonly field: Field<unknown>;
  readonly time: Time;
}

/** A controller that was found exactly for `R` gets its coordinates while it still has all its digits. */
export function beforeRounding<T>(
  plant: Model<T>,
  controller: Model<T>,
  { field, time }: Target,
  context: Context,
): Model<T> {
  if (field.exact || !controller.A.field.exact) return controller;
  return builtDesign(plant, controller, { time }, context).controller;
}

/** A cluster of stable poles near the boundary may not survive the rounding of its polynomial. */
export function factorWarnings<T>(
  factors: readonly RationalMatrix<T>[],
  time: Time,
  context: Context,
): Warning[] {
  const isUnstable = (p: Polynomial<T>): boolean =>
    stabilityOf(exactValues(p), time, { ...context, tolerance: undefined }) === 'unstable';
  if (!distinctDenominators(factors).some(isUnstable)) return [];
  return [harmedByRounding('a denominator of the factors is unstable')];
}

export function distinctDenominators<T>(matrices: readonly RationalMatrix<T>[]): Polynomial<T>[] {
  const all = matrices.flatMap(({ entries }) => entries.map((entry) => entry.denominator));
  return all.filter((p, k) => all.findIndex((q) => q.equals(p)) === k);
}

/** The new matrices keep no exact data. */
function mapEntries<T>({ A, B, C, D }: Model<T>, change: (entry: T) => T): Model<T> {
  const mapped = (M: Matrix<T>): Matrix<T> => M.map((entry) => change(entry));
  return { A: mapped(A), B: mapped(B), C: mapped(C), D: mapped(D) };
}
