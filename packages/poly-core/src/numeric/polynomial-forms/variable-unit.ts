import { isFloatField } from '../../algebra/fields/field.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { Context } from '../../base/runtime/context.js';
import { balanceMatrix, type BalancedMatrix } from '../balancing/polynomial-matrix.js';
import { floatField } from '../dense/dense.js';

/**
 * `balanceMatrix`, so that no unit changes a decision. A given tolerance describes the noise on the
 * coefficients as they stand, and then they stay so.
 */
export function inDecisionUnits<T>(M: PolynomialMatrix<T>, context: Context): BalancedMatrix<T> {
  if (context.tolerance === undefined) return balanceMatrix(M, context);
  const ones = (count: number): number[] => new Array<number>(count).fill(1);
  return { matrix: M, rows: ones(M.rows), columns: ones(M.columns), time: 1 };
}

/** M(s/time), with each entry times its factor: the way back from `inDecisionUnits`. */
export function inGivenUnits<T>(
  M: PolynomialMatrix<T>,
  time: number,
  factor: (row: number, column: number) => number,
): PolynomialMatrix<T> {
  const field = floatField(M.field);
  return scaleVariable(M, 1 / time).map((entry, i, j) =>
    entry.scale(field.fromNumber(factor(i, j))),
  );
}

/** A(unit·s) in `R` and `C`. An exact matrix needs no unit, and is returned as it is. */
export function scaleVariable<T>(A: PolynomialMatrix<T>, unit: number): PolynomialMatrix<T> {
  const { field } = A;
  if (unit === 1 || !isFloatField(field)) return A;
  return A.map((p) => p.map(field, (a, k) => field.mul(a, field.fromNumber(unit ** k))));
}
