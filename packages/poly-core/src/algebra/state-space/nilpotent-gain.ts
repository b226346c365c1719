import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { svd } from '../../numeric/orthogonal/svd.js';
import { isFloatField, type FloatField } from '../fields/field.js';
import { krylovBasis } from '../linear/krylov.js';
import { solveLinear } from '../linear/solve.js';
import { Matrix } from '../matrices/matrix.js';

/**
 * For a controllable pair with these controllability indices, a gain with (A − B·F)^μ = 0, where μ
 * is the largest of them. No gain does it with a lower power.
 */
export function nilpotentGain<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  indices: readonly number[],
  context: Context = {},
): Matrix<T> {
  const { field } = A;
  return isFloatField(field) ? bySubspaces(field, A, B, indices, context) : byChains(A, B, context);
}

/**
 * Let qⱼ be the row of the inverse Krylov matrix at the end of chain j. The states qⱼ·Aᵏ·x shift
 * along the chain, so it is enough to cancel the derivative qⱼ·A^(μⱼ−1)·(A·x + B·u) of the last.
 */
function byChains<T>(A: Matrix<T>, B: Matrix<T>, context: Context): Matrix<T> {
  const { field } = A;
  const { basis, lengths } = krylovBasis(A, B, context);
  const vectors = range(A.rows)
    .flatMap((power) => lengths.map((length) => ({ length, power })))
    .filter(({ length, power }) => power < length);
  const ends = range(A.rows).filter((k) => vectors[k].power === vectors[k].length - 1);
  const units = Matrix.identity(field, A.rows).selectColumns(ends);
  const q = (solveLinear(basis.transpose(), units, context) as Matrix<T>).transpose();
  const lastStates = ends.map((end, j) =>
    range(vectors[end].power).reduce((row) => row.mul(A, context), q.selectRows([j])),
  );
  const last = A.selectRows([]).above(...lastStates);
  return solveLinear(last.mul(B, context), last.mul(A, context), context) as Matrix<T>;
}

/**
 * One step sends to 0 the subspace V with A·V in the range of B. The rest is the same problem on
 * its orthogonal complement. The indices give every rank, so none is decided here.
 */
function bySubspaces<T>(
  field: FloatField<T>,
  A: Matrix<T>,
  B: Matrix<T>,
  indices: readonly number[],
  context: Context,
): Matrix<T> {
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
