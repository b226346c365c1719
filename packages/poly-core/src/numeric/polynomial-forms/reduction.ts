import { determinant } from '../../algebra/cramer/determinant.js';
import type { FloatField } from '../../algebra/fields/field.js';
import { normalRank } from '../../algebra/forms/rank.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { kernel } from '../../algebra/null-spaces/kernel.js';
import type { Reduction } from '../../algebra/reduction/reduce.js';
import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { seededRandom } from '../../base/runtime/random.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { lineScaling } from './line-units.js';
import { reduceBySingularVectors } from './reduction-step.js';
import { scaleVariable, variableUnit } from './variable-unit.js';

/** Above this threshold, U·A = R would hold too loosely. */
const LOOSEST_TOLERANCE = 1e-8;

/** `reduceByNullSpaces` in `R` and `C`, in units that suit its decisions. */
export function reduceInFloats<T>(given: PolynomialMatrix<T>, context: Context): Reduction<T> {
  const unit = variableUnit(given, context);
  const timed = scaleVariable(given, unit);
  const lines = lineScaling(timed, context);
  const { R, U } = reduceFully(lines?.left.mul(timed).mul(lines.right) ?? timed, context);
  return {
    R: scaleVariable(lines ? R.mul(lines.undoRight) : R, 1 / unit),
    U: scaleVariable(lines ? U.mul(lines.left) : U, 1 / unit),
  };
}

/**
 * Each step amplifies rounding, until noise passes for a leading coefficient, or the reverse. The
 * rank and the sum of the degrees are known without any steps, so the threshold moves until they
 * are reached. A given tolerance is kept.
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
    tolerance *= 4 ** direction;
    if (tolerance < Number.EPSILON || tolerance > LOOSEST_TOLERANCE) break;
    reduction = reduceBySingularVectors(A, { ...context, tolerance });
  }
  if (excess() !== 0) throw tooManySteps();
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

function tooManySteps(): PolymatError {
  return new PolymatError(
    'no-convergence',
    'The reduction takes so many steps that rounding hides its degrees. Use the field Q or Q(i), which is exact, or give a tolerance.',
  );
}
