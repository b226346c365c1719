import {
  byArithmetic,
  coefficientNorm,
  decideLength,
  decideRank,
  determinant,
  inDecisionUnits,
  inGivenUnits,
  lostToRounding,
  Matrix,
  normalRank,
  PolymatError,
  PolynomialMatrix,
  solveLinear,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { errorCap } from '../precision/accuracy.js';

/** The refusal of a square matrix for which no polynomial inverse was found. */
export function notUnimodular<T>(U: PolynomialMatrix<T>, context: Context): PolymatError {
  if (normalRank(U, context) < U.rows) {
    return new PolymatError('singular', 'U is singular: its determinant is the zero polynomial.');
  }
  if (!U.field.exact && determinant(U, context).degree === 0) return lostToRounding('The inverse');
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

/** The determinant decides first, since a fast converging series would pass for a polynomial. */
function roundedTest<T>(U: PolynomialMatrix<T>, context: Context): InverseTest<T> {
  if (determinant(U, context).degree !== 0) throw notUnimodular(U, context);
  const { matrix, time, rows, columns } = inDecisionUnits(U, context);
  return (V) => {
    const candidate = inGivenUnits(V, 1 / time, (i, j) => rows[j] / columns[i]);
    const inverse = refinedInverse(matrix, candidate, context);
    return inverse && inGivenUnits(inverse, time, (i, j) => columns[i] / rows[j]);
  };
}

/** V after one step V + V·(I − U·V) of Newton and Schulz, if its backward error is then negligible. */
function refinedInverse<T>(
  U: PolynomialMatrix<T>,
  V: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> | null {
  const field = U.field as FloatField<T>;
  const unit = PolynomialMatrix.identity(field, U.rows);
  const residualOf = (W: PolynomialMatrix<T>): PolynomialMatrix<T> => unit.sub(U.mul(W, context));
  const errorOf = (W: PolynomialMatrix<T>): number => coefficientNorm(field, residualOf(W));
  // The iteration converges only from there.
  if (!(errorOf(V) < 1)) return null;

  const step = V.mul(residualOf(V), context).map((entry) => entry.truncate(V.degree + 1));
  const refined = errorOf(V.add(step)) < errorOf(V) ? V.add(step) : V;
  const size = U.rows * (V.degree + 1);
  const subject = 'the degree of the inverse';
  const norm = coefficientNorm(field, refined);
  const trimmed = refined.map((p) =>
    p.truncate(decideLength(p.coefficients.map(field.abs), { subject, size, norm }, context)),
  );
  const question = { subject, size, norm: norm * coefficientNorm(field, U) };
  const holds = (error: number): boolean =>
    error <= errorCap(context) && decideRank([error], question, context) === 0;
  return [trimmed, refined].find((W) => holds(errorOf(W))) ?? null;
}
