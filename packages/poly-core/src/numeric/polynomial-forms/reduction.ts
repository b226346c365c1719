import { determinant } from '../../algebra/cramer/determinant.js';
import type { FloatField } from '../../algebra/fields/field.js';
import { normalRank } from '../../algebra/forms/rank.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { kernel } from '../../algebra/null-spaces/kernel.js';
import type { Reduction } from '../../algebra/reduction/reduce.js';
import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { lostToRounding } from '../../base/runtime/error.js';
import { seededRandom } from '../../base/runtime/random.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { reduceBySingularVectors } from './reduction-step.js';
import { inDecisionUnits, inGivenUnits } from './variable-unit.js';

/** The ratio of one threshold to the next. */
const THRESHOLD_STEP = 4;

/** `reduceByNullSpaces` in `R` and `C`. */
export function reduceInFloats<T>(given: PolynomialMatrix<T>, context: Context): Reduction<T> {
  const { matrix, rows, columns, time } = inDecisionUnits(given, context);
  const { R, U } = reduceFully(matrix, context);
  return {
    R: inGivenUnits(R, time, (i, j) => rows[i] / columns[j]),
    U: inGivenUnits(U, time, (i, j) => rows[i] / rows[j]),
  };
}

/**
 * Unimodular steps are not backward stable: each amplifies the errors in the leading coefficients.
 * The rank and the sum of the degrees are invariants that need no steps, so the threshold moves, from
 * ε up to √ε, until the reduced form has them. A given tolerance is kept.
 */
function reduceFully<T>(A: PolynomialMatrix<T>, context: Context): Reduction<T> {
  let reduction = reduceBySingularVectors(A, context);
  if (context.tolerance !== undefined || reduction.U.isIdentity()) return reduction;
  const quiet = { ...context, onRankDecision: undefined };
  const rank = normalRank(A, quiet);
  const total = leastTotalDegree(A, rank, quiet);
  const excess = (): number => {
    const degrees = reduction.R.rowDegrees().filter((degree) => degree >= 0);
    return degrees.length - rank || sum(degrees) - total;
  };
  const direction = Math.sign(excess());
  let tolerance = rankTolerance(Math.max(A.rows, A.columns));
  while (excess() * direction > 0) {
    tolerance *= THRESHOLD_STEP ** direction;
    if (tolerance < Number.EPSILON || tolerance > Math.sqrt(Number.EPSILON)) break;
    reduction = reduceBySingularVectors(A, { ...context, tolerance });
  }
  if (excess() !== 0) throw lostToRounding('The degrees of a reduced form');
  return reduction;
}

/** The highest degree of a minor of the size of the rank, less the left minimal indices. */
function leastTotalDegree<T>(A: PolynomialMatrix<T>, rank: number, context: Context): number {
  const field = A.field as FloatField<T>;
  const random = seededRandom(context);
  const mix = (rows: number, columns: number): Matrix<T> =>
    rows === columns
      ? Matrix.identity(field, rows)
      : Matrix.build(field, rows, columns, () => field.fromNumber(random.normal()));
  const square = PolynomialMatrix.of(mix(rank, A.rows)).mul(A, context).mul(mix(A.columns, rank));
  const indices = rank < A.rows ? kernel(A, { side: 'left' }, context).indices : [];
  return determinant(square, context).degree - sum(indices);
}
