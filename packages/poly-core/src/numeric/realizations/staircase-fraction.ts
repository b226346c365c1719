import type { FloatField } from '../../algebra/fields/field.js';
import type { RightFraction } from '../../algebra/matrices/fraction.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { sum, tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { svd } from '../orthogonal/svd.js';
import { withoutCancelled } from '../ranks/noise.js';
import { roundingLevel } from '../ranks/rank-rule.js';

/** A sum of products of twice rounded factors errs by a few times the rounding level. */
const CANCELLED = 10;

/** How many more states the inputs reach at this level, given the singular values of the coupling. */
export type RankOfStep = (level: number, singularValues: readonly number[]) => number;

/** One step of a staircase: Uᴴ·B = [Σ·V₁ᴴ; 0], and `top` holds the first rows of Uᴴ·A·U. */
interface Step<T> {
  readonly U: Matrix<T>;
  readonly top: Matrix<T>;
  /** V₁·Σ⁻¹ */
  readonly inverse: Matrix<T>;
  /** The null space of B. */
  readonly free: Matrix<T>;
}

/**
 * (sI − A)⁻¹·B = Nr·Dr⁻¹ in `R` or `C`, by back substitution in the controllability staircase of
 * the pair as it stands. The caller decides the ranks; the first that is 0 ends the staircase.
 */
export function staircaseFraction<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  rankOfStep: RankOfStep,
  context: Context = {},
): RightFraction<T> {
  const steps = staircase(A, B, rankOfStep, context);
  const width = steps.at(-1)?.top.rows ?? B.columns;
  const unreached = A.rows - sum(steps.map(({ top }) => top.rows));
  const last = {
    Nr: PolynomialMatrix.zeros(A.field, unreached, width),
    Dr: PolynomialMatrix.identity(A.field, width),
  };
  return steps.reduceRight((inner, step) => substitute(step, inner, context), last);
}

function staircase<T>(
  given: Matrix<T>,
  input: Matrix<T>,
  rankOfStep: RankOfStep,
  context: Context,
): Step<T>[] {
  const field = given.field as FloatField<T>;
  const steps: Step<T>[] = [];
  let [A, B] = [given, input];
  while (A.rows > 0) {
    poll(context, 'states of a staircase', given.rows - A.rows, given.rows);
    const { U, singularValues, V } = svd(B, { full: true }, context);
    const rank = rankOfStep(steps.length, singularValues);
    if (rank === 0) break;
    const turned = U.conjugateTranspose().mul(A, context).mul(U, context);
    const below = turned.sliceRows(rank);
    [A, B] = [below.sliceColumns(rank), below.sliceColumns(0, rank)];
    const inverse = V.sliceColumns(0, rank).map((a, _, j) =>
      field.div(a, field.fromNumber(singularValues[j])),
    );
    steps.push({ U, top: turned.sliceRows(0, rank), inverse, free: V.sliceColumns(rank) });
  }
  return steps;
}

/**
 * The first states X₁ of a step are the inputs of the others, X₂. So the fraction X₂·X₁⁻¹ of those
 * gives the input V₁·Σ⁻¹·(s·X₁ − top·[X₁; X₂]), beside the inputs that move no state.
 */
function substitute<T>(
  { U, top, inverse, free }: Step<T>,
  { Nr, Dr }: RightFraction<T>,
  context: Context,
): RightFraction<T> {
  const times = (M: Matrix<T>, P: PolynomialMatrix<T>): PolynomialMatrix<T> =>
    PolynomialMatrix.fromCoefficients(
      tabulate(Math.max(P.degree, 0) + 1, (k) => M.mul(P.coefficient(k), context)),
    );
  const X = Dr.above(Nr);
  const field = U.field as FloatField<T>;
  const size = (a: T): T => field.fromNumber(field.abs(a));
  const terms = times(
    top.map(size),
    X.map((entry) => entry.map(field, size)),
  );
  // A rounding error that stayed would pass for a slow pole, and so set the unit of time.
  const rounding = CANCELLED * roundingLevel(X.rows);
  const drive = Dr.map((entry) => entry.shift(1))
    .sub(times(top, X))
    .map((entry, i, j) => withoutCancelled(entry, terms.get(i, j), rounding));
  return {
    Nr: PolynomialMatrix.zeros(U.field, U.rows, free.columns).beside(times(U, X)),
    Dr: PolynomialMatrix.of(free).beside(times(inverse, drive)),
  };
}
