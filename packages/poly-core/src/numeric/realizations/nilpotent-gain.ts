import { Matrix } from '../../algebra/matrices/matrix.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { floatField } from '../dense/dense.js';
import { svd } from '../orthogonal/svd.js';

/**
 * `nilpotentGain` in `R` and `C`.
 * One step sends to 0 the subspace V with A·V in the range of B. The rest is the same problem on
 * its orthogonal complement. The indices give every rank, so none is decided here.
 */
export function floatNilpotentGain<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  indices: readonly number[],
  context: Context,
): Matrix<T> {
  const field = floatField(A.field);
  let F = Matrix.zeros(field, B.columns, A.rows);
  let [state, inputs, coordinates] = [A, B, Matrix.identity(field, A.rows)];
  for (let step = 0; state.rows > 0; step++) {
    poll(context, 'deadbeat steps', A.rows - state.rows, A.rows);
    const rank = indices.filter((index) => index > step).length;
    const { U, singularValues, V } = svd(inputs, { full: true }, context);
    const reciprocals = singularValues.slice(0, rank).map((value) => field.fromNumber(1 / value));
    const inverse = V.sliceColumns(0, rank)
      .mul(Matrix.diagonal(field, reciprocals))
      .mul(U.sliceColumns(0, rank).conjugateTranspose());
    const unreached = U.sliceColumns(rank).conjugateTranspose().mul(state, context);
    const split = svd(unreached, { full: true }, context).V;
    const [rest, dead] = [
      split.sliceColumns(0, unreached.rows),
      split.sliceColumns(unreached.rows),
    ];

    const gain = inverse.mul(state.mul(dead, context), context);
    F = F.add(gain.mul(dead.conjugateTranspose().mul(coordinates, context), context));
    const project = (M: Matrix<T>): Matrix<T> => rest.conjugateTranspose().mul(M, context);
    [state, inputs, coordinates] = [state.mul(rest, context), inputs, coordinates].map(project);
  }
  return F;
}
