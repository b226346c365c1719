import {
  check,
  checkAtRandomPoint,
  checkResidual,
  constantDeterminant,
  constantRank,
  defineCommand,
  echelon,
  evaluateAtMatrix,
  frobeniusNorm,
  input,
  isFloatField,
  Matrix,
  Polynomial,
  sameNumbers,
  singularValues,
  sum,
  type Check,
  type Context,
  type FloatField,
  type Model,
  type Probe,
} from '@polymat/poly-core';
import { krylovMatrix } from '../checks/models.js';
import { minimality, requireStandardModel, type MinimalityResult } from '../systems/minimality.js';

export const minimalityCommand = defineCommand({
  name: 'minimality',
  summary: 'Whether a state-space model is minimal, and which modes it hides',
  inputs: { system: input.system('a model A, B, C without E') },
  example: { A: '[-1, 0, 0; 0, -1, 0; 0, 0, -2]', B: '[1; 0; 1]', C: '[1, 0, 1]' },
  run: ({ system }, { time, context }) => minimality(system, { time }, context),
  verify({ system }, result, { field, context }) {
    const model = requireStandardModel(system);
    const order = model.A.rows;
    const { uncontrollablePolynomial: unreached, unobservablePolynomial: unseen } = result;
    const counts = check(
      'the flags, indices and degrees agree',
      sum(result.controllabilityIndices) + unreached.degree === order &&
        sum(result.observabilityIndices) + unseen.degree === order &&
        result.controllable === (unreached.degree === 0) &&
        result.observable === (unseen.degree === 0) &&
        result.minimal === (result.degree === order) &&
        result.degree <= order - Math.max(unreached.degree, unseen.degree),
    );
    if (isFloatField(field)) {
      return [counts, ...[unreached, unseen].map((p) => checkModesOf(field, model.A, p, context))];
    }
    const test = (at: Probe<unknown>): true | undefined =>
      agreesWithKrylov(at, model, result, context) || undefined;
    return [counts, checkAtRandomPoint('the Krylov matrices agree', field, test, context)];
  },
});

function agreesWithKrylov<T>(
  at: Probe<T>,
  model: Model<T>,
  result: MinimalityResult<T>,
  context: Context,
): boolean {
  const A = at.matrix(model.A);
  const characteristicValue = (M: Matrix<unknown>): unknown =>
    constantDeterminant(Matrix.identity(at.field, M.rows).scale(at.point).sub(M), context);
  const side = (
    F: Matrix<unknown>,
    G: Matrix<unknown>,
    indices: number[],
    hidden: Polynomial<T>,
  ): Matrix<unknown> | null => {
    const krylov = krylovMatrix(F, G, context);
    const { R, pivots } = echelon(krylov.K.transpose(), context);
    const reached = characteristicValue(F.selectRows(pivots).mul(R.transpose(), context));
    const factors = at.field.equals(
      at.field.mul(reached, at.value(hidden)),
      characteristicValue(F),
    );
    return factors && sameNumbers(krylov.indices, indices) ? R : null;
  };
  const right = side(
    A,
    at.matrix(model.B),
    result.controllabilityIndices,
    result.uncontrollablePolynomial,
  );
  const left = side(
    A.transpose(),
    at.matrix(model.C).transpose(),
    result.observabilityIndices,
    result.unobservablePolynomial,
  );
  return !!left && !!right && constantRank(left.mul(right.transpose()), context) === result.degree;
}

/** If p holds modes of A, then p(A) loses at least deg p of its rank. */
function checkModesOf<T>(
  field: FloatField<T>,
  A: Matrix<T>,
  p: Polynomial<T>,
  context: Context,
): Check {
  const name = 'the hidden modes are modes of A';
  if (p.degree < 1 || p.degree > A.rows) return check(name, p.isOne());
  const norm = frobeniusNorm(A) || 1;
  const unit = A.scale(field.fromNumber(1 / norm));

  const scaled = p.coefficients.map((a, k) =>
    field.mul(a, field.fromNumber(norm ** (k - p.degree))),
  );
  const value = evaluateAtMatrix(new Polynomial(field, scaled), unit, context);
  const size = sum(scaled.map((a) => field.abs(a)));
  return checkResidual(name, singularValues(value, context)[A.rows - p.degree] / size, context);
}
