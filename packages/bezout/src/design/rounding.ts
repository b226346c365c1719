// What rounding does to a design in `R` and `C`.
import {
  coefficientNorm,
  exactValues,
  PolynomialMatrix,
  ROOT_ACCURACY,
  roundingLevel,
  scaleVariable,
  seededRandom,
  toFloats,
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
import { closedLoopPolynomial } from './loop.js';
import { bandwidthOf } from './units.js';

/** The step of a difference quotient, at which its rounding and its truncation are alike. */
const STEP = /* @__PURE__ */ Math.sqrt(roundingLevel(1));

/** The relative error of the coefficients, on the time scale of the wanted roots. */
export function placementError<T>(found: Polynomial<T> | null, wanted: Polynomial<T>): number {
  if (!found) return Infinity;
  const field = wanted.field as FloatField<T>;
  const radius = bandwidthOf(wanted);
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

/** Closes the loop exactly around the doubles of a controller, which are all that a user gets. */
export function placementWarnings<T>(
  plant: Model<T>,
  controller: Model<T>,
  wanted: Polynomial<T>,
  time: Time,
  context: Context,
): Warning[] {
  const field = wanted.field as FloatField<T>;
  const exactly = { ...context, tolerance: undefined };
  const doubles = exactValues(mapEntries(controller, (a) => a));
  const found = closedLoopPolynomial(exactValues(plant), doubles, exactly);
  if (!found) return [harmedByRounding('the controller makes the loop ill posed')];
  const isStable = (p: Polynomial<T>): boolean => stabilityOf(p, time, exactly) === 'stable';
  if (!isStable(found) && isStable(exactValues(wanted)))
    return [harmedByRounding('the controller makes the loop unstable')];
  const rounded = toFloats(PolynomialMatrix.diagonal(found.field, [found]), field).get(0, 0);
  const error = placementError(rounded, wanted);
  if (error <= ROOT_ACCURACY) return [];
  return [
    harmedByRounding(`the closed-loop polynomial has the relative error ${error.toPrecision(2)}`),
  ];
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
