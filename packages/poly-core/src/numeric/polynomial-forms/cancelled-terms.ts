import type { FloatField } from '../../algebra/fields/field.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { Context } from '../../base/runtime/context.js';
import { floatField } from '../dense/dense.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { scaleVariable, variableUnit } from './variable-unit.js';

/** The Euclidean norm of all the coefficients of the polynomials. */
export function normOf<T>(field: FloatField<T>, polynomials: readonly Polynomial<T>[]): number {
  let norm = 0;
  for (const { coefficients } of polynomials) {
    for (const a of coefficients) norm = Math.hypot(norm, field.abs(a));
  }
  return norm;
}

/** `withoutCancelledTerms` in `R` and `C`. */
export function withoutRoundingTerms<T>(
  M: PolynomialMatrix<T>,
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const field = floatField(M.field);
  const tolerance = rankTolerance(Math.max(A.rows, A.columns, B.columns), context);
  const unit = variableUnit(B, context);
  const [left, right] = [A, B].map((factor) => scaleVariable(factor, unit));
  return M.map(({ coefficients }, i, j) => {
    const noise = tolerance * normOf(field, left.row(i)) * normOf(field, right.column(j));
    const degree = coefficients.findLastIndex((a, k) => field.abs(a) * unit ** k > noise);
    return new Polynomial(field, coefficients.slice(0, degree + 1));
  });
}
