import { isFloatField } from '../../algebra/fields/field.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { maximum, range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { normOf } from './cancelled-terms.js';

/** A line may stay this far below the largest. Lifting it further would only lift its noise. */
const HARMLESS_RATIO = 2 ** -10;

/** Powers of two for the rows and the columns of a matrix. */
export interface LineFactors {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/**
 * The factors that lift the small rows, and then the small columns, of a matrix whose entries have
 * these sizes, so that their units change no rank. There are none where a tolerance describes the
 * noise on the entries as they stand, or where a whole line is only noise.
 */
export function lineFactors(
  sizes: readonly (readonly number[])[],
  context: Context,
): LineFactors | undefined {
  if (context.tolerance !== undefined || sizes.length === 0) return undefined;
  const heights = sizes.map((row) => maximum(row, 0));
  const widths = (factors: readonly number[]): number[] =>
    range(sizes[0].length).map((j) => maximum(sizes.map((row, i) => row[j] * (factors[i] ?? 1))));
  const noise = rankTolerance(Math.max(sizes.length, sizes[0].length)) * maximum(heights);
  if ([...heights, ...widths([])].some((size) => size > 0 && size <= noise)) return undefined;
  const rows = lifts(heights);
  const columns = lifts(widths(rows));
  return [...rows, ...columns].some((factor) => factor > 1) ? { rows, columns } : undefined;
}

function lifts(sizes: readonly number[]): number[] {
  const floor = HARMLESS_RATIO * maximum(sizes);
  return sizes.map((size) =>
    size > 0 && size < floor ? 2 ** Math.ceil(Math.log2(floor / size)) : 1,
  );
}

/** The `lineFactors` of a polynomial matrix in `R` or `C`, as diagonal matrices. */
export function lineScaling<T>(
  A: PolynomialMatrix<T>,
  context: Context,
): Record<'left' | 'right' | 'undoRight', PolynomialMatrix<T>> | undefined {
  const { field } = A;
  if (!isFloatField(field)) return undefined;
  const sizes = A.toArray().map((row) => row.map((entry) => normOf(field, [entry])));
  const factors = lineFactors(sizes, context);
  const diagonal = (numbers: readonly number[]): PolynomialMatrix<T> =>
    PolynomialMatrix.diagonal(
      field,
      numbers.map((number) => Polynomial.constant(field, field.fromNumber(number))),
    );
  return (
    factors && {
      left: diagonal(factors.rows),
      right: diagonal(factors.columns),
      undoRight: diagonal(factors.columns.map((factor) => 1 / factor)),
    }
  );
}
