import type { FloatField } from '../../algebra/fields/field.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { Context } from '../../base/runtime/context.js';
import { floatField } from '../dense/dense.js';
import { decideRank, type RankQuestion } from '../ranks/rank-rule.js';
import { inDecisionUnits, scaleVariable } from './variable-unit.js';

/** The Euclidean norm of all the coefficients of the polynomials. */
export function normOf<T>(field: FloatField<T>, polynomials: readonly Polynomial<T>[]): number {
  let norm = 0;
  for (const { coefficients } of polynomials) {
    for (const a of coefficients) norm = Math.hypot(norm, field.abs(a));
  }
  return norm;
}

/**
 * How many coefficients count, given their moduli from the lowest power up. The norms of the tails
 * descend, and are the distances to each lower degree, so the rank rule applies to them.
 */
export function decideLength(
  moduli: readonly number[],
  question: RankQuestion,
  context: Context,
): number {
  // The last one stands for the terms that have cancelled to exactly zero.
  const tails = [...moduli, 0];
  for (let k = tails.length - 2; k >= 0; k--) tails[k] = Math.hypot(tails[k], tails[k + 1]);
  return decideRank(tails, question, context);
}

/** `withoutCancelledTerms` in `R` and `C`. An entry of A·B errs by the norms of its row and column. */
export function withoutRoundingTerms<T>(
  M: PolynomialMatrix<T>,
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const field = floatField(M.field);
  const size = Math.max(A.rows, A.columns, B.columns);
  const { time } = inDecisionUnits(B, context);
  const [left, right] = [A, B].map((factor) => scaleVariable(factor, time));
  return M.map((entry, i, j) => {
    const moduli = entry.coefficients.map((a, k) => field.abs(a) * time ** k);
    const norm = normOf(field, left.row(i)) * normOf(field, right.column(j));
    const subject = `the degree of entry (${i + 1}, ${j + 1})`;
    return entry.truncate(decideLength(moduli, { subject, size, norm }, context));
  });
}
