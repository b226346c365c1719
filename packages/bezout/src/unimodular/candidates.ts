import {
  byArithmetic,
  coefficientNorm,
  constantDeterminant,
  Matrix,
  normalRank,
  PolymatError,
  PolynomialMatrix,
  rankTolerance,
  scaleVariable,
  solveLinear,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { errorCap } from '../precision/accuracy.js';
import { balance, scaleColumns, scaleRows } from '../precision/scaling.js';

/** The refusal of a square matrix without a polynomial inverse. */
export function notUnimodular<T>(U: PolynomialMatrix<T>, context: Context): PolymatError {
  if (normalRank(U, context) < U.rows) {
    return new PolymatError('singular', 'U is singular: its determinant is the zero polynomial.');
  }
  const message = 'U is not unimodular: det U is not constant. The command inverse gives U⁻¹.';
  return new PolymatError('no-solution', message);
}

/** No inverse has a higher degree than the minors of U. */
export function inverseDegreeBound<T>(U: PolynomialMatrix<T>): number {
  return Math.max(U.rows - 1, 0) * Math.max(U.degree, 0);
}

/** U(0)⁻¹. Refuses a U that is singular at 0, and so not unimodular. */
export function inverseAtOrigin<T>(U: PolynomialMatrix<T>, context: Context): Matrix<T> {
  // In floating point the test of the whole inverse decides, not the rank of one coefficient.
  const unit = Matrix.identity(U.field, U.rows);
  const inverse = solveLinear(U.coefficient(0), unit, { ...context, tolerance: 0 });
  if (!inverse) throw notUnimodular(U, context);
  return inverse;
}

/** A test that returns the inverse of U for a candidate that is it, and `null` for any other. */
export function inverseTest<T>(U: PolynomialMatrix<T>, context: Context): InverseTest<T> {
  return byArithmetic(U.field, { exact: exactTest, floating: roundedTest })(U, context);
}

type InverseTest<T> = (V: PolynomialMatrix<T>) => PolynomialMatrix<T> | null;

function exactTest<T>(U: PolynomialMatrix<T>, context: Context): InverseTest<T> {
  return (V) => (U.mul(V, context).isIdentity() ? V : null);
}

function roundedTest<T>(U: PolynomialMatrix<T>, context: Context): InverseTest<T> {
  const field = U.field as FloatField<T>;
  const { scaled, radius, rows, columns } = balance(field, U, context);
  const reciprocals = (factors: readonly number[]): number[] => factors.map((a) => 1 / a);
  return (V) => {
    const timed = scaleVariable(V, radius);
    const candidate = scaleColumns(
      field,
      scaleRows(field, timed, reciprocals(columns)),
      reciprocals(rows),
    );
    const inverse = polishedInverse(field, scaled, candidate, context);
    if (!inverse) return null;
    const original = scaleColumns(field, scaleRows(field, inverse, columns), rows);
    return scaleVariable(original, 1 / radius);
  };
}

/** Above this error a candidate is too far for Newton's step. */
const NEAR = 1e-3;

function polishedInverse<T>(
  field: FloatField<T>,
  U: PolynomialMatrix<T>,
  V: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> | null {
  const unit = PolynomialMatrix.identity(field, U.rows);
  const residualOf = (W: PolynomialMatrix<T>): PolynomialMatrix<T> => unit.sub(U.mul(W, context));
  const errorOf = (W: PolynomialMatrix<T>): number => coefficientNorm(field, residualOf(W));
  if (!(errorOf(V) <= Math.max(NEAR, errorCap(context)))) return null;

  const step = V.mul(residualOf(V), context).map((entry) => entry.truncate(V.degree + 1));
  const stepped = V.add(step);
  const best = errorOf(stepped) < errorOf(V) ? stepped : V;
  const norm = coefficientNorm(field, best);
  const tolerance = rankTolerance(U.rows * (V.degree + 1), context);
  const allowed = Math.min(tolerance * coefficientNorm(field, U) * norm, errorCap(context));
  if (errorOf(best) > allowed || !hasConstantDeterminant(field, U, context)) return null;

  const trimmed = best.map((p) =>
    p.truncate(p.coefficients.findLastIndex((a) => field.abs(a) > tolerance * norm) + 1),
  );
  const rounding = 16 * Number.EPSILON * coefficientNorm(field, U) * norm;
  return errorOf(trimmed) <= Math.min(10 * errorOf(best) + rounding, allowed) ? trimmed : best;
}

/** A fast converging series, such as that of 1/(1 + s/1000), would pass for a polynomial. */
function hasConstantDeterminant<T>(
  field: FloatField<T>,
  U: PolynomialMatrix<T>,
  context: Context,
): boolean {
  const [origin, ...others] = [0, 0.83, -0.61].map((x) =>
    constantDeterminant(U.evaluate(field.fromNumber(x)), context),
  );
  return others.every(
    (a) => field.abs(field.sub(a, origin)) <= errorCap(context) * field.abs(origin),
  );
}
