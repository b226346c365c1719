import { balanceModel } from '../balancing/model.js';
import type { FloatField } from '../fields/field.js';
import { byRowDegree } from '../forms/sides.js';
import { scaleVariable } from '../forms/variable-unit.js';
import { Matrix } from '../matrices/matrix.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { svd } from '../orthogonal/svd.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { poll, type Context } from '../runtime/context.js';
import { maximum, sum, tabulate } from '../runtime/sequences.js';
import { controllablePart } from '../systems/kalman.js';
import { completeModel, type RightFraction } from '../systems/system.js';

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
 * `stateFraction` in `R` and `C`, by back substitution in the controllability staircase of the
 * balanced pair, never by powers of A. The largest leading coefficient in each column of Dr is 1.
 */
export function floatStateFraction<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  context: Context,
): RightFraction<T> {
  const field = A.field as FloatField<T>;
  const pair = completeModel({ A, B, C: Matrix.zeros(field, 0, A.rows) });
  const { indices } = controllablePart(pair, context);
  const { model, states, inputs, time } = balanceModel(pair, context);
  const steps = staircase(model.A, model.B, indices, context);

  const width = steps.at(-1)?.top.rows ?? B.columns;
  const last = {
    Nr: PolynomialMatrix.zeros(field, A.rows - sum(indices), width),
    Dr: PolynomialMatrix.identity(field, width),
  };
  const { Nr, Dr } = steps.reduceRight((inner, step) => substitute(step, inner, context), last);
  const inUnits = (M: PolynomialMatrix<T>, units: readonly number[]): PolynomialMatrix<T> =>
    scaleVariable(M, 1 / time).map((entry, i) => entry.scale(field.fromNumber(units[i])));
  return withUnitPivots(field, { Nr: inUnits(Nr, states), Dr: inUnits(Dr, inputs) });
}

function staircase<T>(
  given: Matrix<T>,
  input: Matrix<T>,
  indices: readonly number[],
  context: Context,
): Step<T>[] {
  const field = given.field as FloatField<T>;
  const depth = maximum(indices, 0);
  let [A, B] = [given, input];
  return tabulate(depth, (level) => {
    poll(context, 'steps of a staircase', level, depth);
    const rank = indices.filter((index) => index > level).length;
    const { U, singularValues, V } = svd(B, { full: true }, context);
    const turned = U.conjugateTranspose().mul(A, context).mul(U, context);
    const below = turned.sliceRows(rank);
    [A, B] = [below.sliceColumns(rank), below.sliceColumns(0, rank)];
    const inverse = V.sliceColumns(0, rank).map((a, _, j) =>
      field.div(a, field.fromNumber(singularValues[j])),
    );
    return { U, top: turned.sliceRows(0, rank), inverse, free: V.sliceColumns(rank) };
  });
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
  const drive = Dr.map((entry) => entry.shift(1)).sub(times(top, X));
  return {
    Nr: PolynomialMatrix.zeros(U.field, U.rows, free.columns).beside(times(U, X)),
    Dr: PolynomialMatrix.of(free).beside(times(inverse, drive)),
  };
}

/**
 * Gaussian elimination with partial pivoting on the leading coefficients of Dr, by unimodular
 * column operations, from the lowest degree up. It leaves them well conditioned.
 */
function withUnitPivots<T>(field: FloatField<T>, { Nr, Dr }: RightFraction<T>): RightFraction<T> {
  const degrees = Dr.columnDegrees();
  const stacked = Dr.above(Nr);
  const done: { column: PolynomialMatrix<T>; pivot: number; degree: number }[] = [];
  for (const j of byRowDegree(Dr.transpose())) {
    const degree = degrees[j];
    let column = stacked.selectColumns([j]);
    for (const earlier of done) {
      const factor = column.get(earlier.pivot, 0).coefficient(degree);
      column = column.sub(
        earlier.column.scale(Polynomial.monomial(field, degree - earlier.degree, factor)),
      );
    }
    const leading = column.coefficient(degree).column(0).slice(0, Dr.rows);
    const sizes = leading.map((a) => field.abs(a));
    const pivot = sizes.indexOf(maximum(sizes));
    const unit = (a: T): T => (a === leading[pivot] ? field.one : field.div(a, leading[pivot]));
    done.push({ column: column.map((entry) => entry.map(field, unit)), pivot, degree });
  }
  const whole = stacked.selectColumns([]).beside(...done.map(({ column }) => column));
  return { Nr: whole.sliceRows(Dr.rows), Dr: whole.sliceRows(0, Dr.rows) };
}
