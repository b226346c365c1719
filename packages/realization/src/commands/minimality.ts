import {
  balanceModel,
  check,
  checkAtRandomPoint,
  checkDecisions,
  checkWithinBound,
  constantDeterminant,
  constantRank,
  defineCommand,
  dualModel,
  echelon,
  evaluateAtMatrix,
  input,
  isFloatField,
  Matrix,
  type Polynomial,
  sameNumbers,
  singularValues,
  sum,
  type Check,
  type Context,
  type Decisions,
  type FloatField,
  type Model,
  type Probe,
} from '@polymat/poly-core';
import { krylovMatrix } from '../checks/models.js';
import {
  minimality,
  minimalityDecisions,
  requireStandardModel,
  type MinimalityResult,
} from '../systems/minimality.js';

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
      const decide = (image: Model<unknown>, inner: Context): Decisions =>
        minimalityDecisions(minimality(image, {}, inner));
      const claimed = minimalityDecisions(result);
      return [
        counts,
        checkDecisions('the ranks agree modulo a prime', claimed, model, decide, context),
        checkUnreached('no input reaches the uncontrollable modes', model, unreached, context),
        checkUnreached('no output sees the unobservable modes', dualModel(model), unseen, context),
      ];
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

/**
 * The Popov–Belevitch–Hautus test for all the roots of p at once: the rows that vanish on the
 * controllable subspace annihilate [p(A), B], so its rank falls short by deg p. In balanced units
 * ‖A‖ is about 1, and an error δ in A moves Aᵏ by at most k·δ.
 */
function checkUnreached<T>(
  name: string,
  { A, B, C }: Model<T>,
  p: Polynomial<T>,
  context: Context,
): Check {
  if (p.degree < 1 || p.degree > A.rows) return check(name, p.isOne());
  const field = A.field as FloatField<T>;
  const { model, time } = balanceModel({ A, B, C }, context);
  const scaled = p.map(field, (a, k) => field.mul(a, field.fromNumber(time ** (k - p.degree))));
  const size = sum(scaled.coefficients.map((a) => field.abs(a)));
  const value = evaluateAtMatrix(scaled, model.A, context).scale(field.fromNumber(1 / size));
  const residual = singularValues(value.beside(model.B), context)[A.rows - p.degree];
  return checkWithinBound(name, residual, { size: A.rows, condition: p.degree }, context);
}
