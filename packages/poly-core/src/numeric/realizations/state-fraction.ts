import type { FloatField } from '../../algebra/fields/field.js';
import { byRowDegree } from '../../algebra/forms/sides.js';
import type { RightFraction } from '../../algebra/matrices/fraction.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { controllablePart } from '../../algebra/state-space/kalman.js';
import { completeModel } from '../../algebra/state-space/model.js';
import { maximum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { balanceModel } from '../balancing/model.js';
import { inGivenUnits } from '../polynomial-forms/variable-unit.js';
import { staircaseFraction } from './staircase-fraction.js';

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
  const rankOfStep = (level: number): number => indices.filter((index) => index > level).length;
  const { Nr, Dr } = staircaseFraction(model.A, model.B, rankOfStep, context);
  return withUnitPivots(field, {
    Nr: inGivenUnits(Nr, time, (i) => states[i]),
    Dr: inGivenUnits(Dr, time, (i) => inputs[i]),
  });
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
