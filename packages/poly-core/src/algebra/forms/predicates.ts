import { maximum } from '../../base/arrays/sequences.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { isFloatField } from '../fields/field.js';
import { constantRank } from '../linear/null-space.js';
import type { Matrix } from '../matrices/matrix.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { requireShift, type PopovOptions } from './popov.js';
import { towardsRows, type FormSide } from './sides.js';

/** Whether the leading coefficients of the rows are linearly independent. A zero row is not. */
export function isRowReduced<T>(A: PolynomialMatrix<T>, context: Context = {}): boolean {
  return constantRank(withUnitRows(A.leadingRowCoefficients()), context) === A.rows;
}

/** Whether the leading coefficients of the columns are linearly independent. */
export function isColumnReduced<T>(A: PolynomialMatrix<T>, context: Context = {}): boolean {
  return isRowReduced(A.transpose(), context);
}

/** Whether P is in the form that `popov` returns for these options. */
export function isPopov<T>(
  P: PolynomialMatrix<T>,
  options: Pick<PopovOptions, 'side' | 'shift'> = {},
): boolean {
  requireNoMisspeltOptions('isPopov', options, ['side', 'shift']);
  const { side = 'row', shift } = options;
  const rows = towardsRows(side)(P);
  requireShift(shift, rows.columns, side);
  return isNormalizedEchelon(rows, popovPivots(rows, shift));
}

/** Whether H is in the form that `hermite` returns for this side. */
export function isHermite<T>(
  H: PolynomialMatrix<T>,
  options: { readonly side?: FormSide } = {},
): boolean {
  requireNoMisspeltOptions('isHermite', options, ['side']);
  const { side = 'row' } = options;
  const rows = towardsRows(side)(H);
  return isNormalizedEchelon(rows, hermitePivots(rows));
}

/** For each row, the last column at which degree + shift is largest; −1 for a zero row. */
export function popovPivots<T>(P: PolynomialMatrix<T>, shift: readonly number[] = []): number[] {
  const weight = (entry: Polynomial<T>, j: number): number =>
    entry.isZero() ? -Infinity : entry.degree + (shift[j] ?? 0);
  return P.toArray().map((row) => {
    const weights = row.map(weight);
    const largest = maximum(weights);
    return largest === -Infinity ? -1 : weights.lastIndexOf(largest);
  });
}

/** For each row, the column of its first nonzero entry; −1 for a zero row. */
export function hermitePivots<T>(H: PolynomialMatrix<T>): number[] {
  return H.toArray().map((row) => row.findIndex((entry) => !entry.isZero()));
}

function isNormalizedEchelon<T>(A: PolynomialMatrix<T>, pivots: readonly number[]): boolean {
  return pivots.every((column, i) => {
    if (column < 0) return true;
    const pivot = A.get(i, column);
    const follows = i === 0 || (pivots[i - 1] >= 0 && pivots[i - 1] < column);
    const dominates = A.column(column).every((entry, k) => k === i || entry.degree < pivot.degree);
    return follows && dominates && pivot.isMonic();
  });
}

/** In `R` and `C` the scale of a row must not decide whether it is independent. */
function withUnitRows<T>(M: Matrix<T>): Matrix<T> {
  const { field } = M;
  if (!isFloatField(field)) return M;
  const sizes = M.toArray().map((row) => maximum(row.map((a) => field.abs(a))));
  return M.map((a, i) => field.div(a, field.fromNumber(sizes[i] || 1)));
}
