import {
  C,
  check,
  checkAtRandomPoint,
  checkResidual,
  frobeniusNorm,
  isFloatField,
  Matrix,
  RationalMatrix,
  toFloats,
  transferOf,
  type AnyMatrix,
  type Check,
  type Context,
  type FloatField,
  type Settings,
  type System,
} from '@polymat/poly-core';
import type { YoulaResult } from '../design/youla.js';
import { joinBlocks } from '../identity/blocks.js';
import { stabilityOf } from '../modes/stability.js';
import { frequencyScale } from '../precision/scaling.js';

interface Parametrization {
  readonly Q?: AnyMatrix<unknown>;
  readonly system: System<unknown>;
}

export function checkYoula(
  { system, Q }: Parametrization,
  result: YoulaResult<unknown>,
  { field, time, context }: Omit<Settings, 'method'>,
): Check[] {
  const { left, right } = joinBlocks(result);
  const denominators = [...left.entries, ...right.entries].map((entry) => entry.denominator);
  const distinct = denominators.filter((p, k) => denominators.findIndex((q) => q.equals(p)) === k);
  const parameter = Q ?? Matrix.zeros(field, result.K.rows, result.K.columns);
  return [
    ...checkIdentities(system, parameter, result, context),
    check(
      'the factors are proper and stable, and K is proper',
      [left, right, result.K].every((M) => M.isProper()) &&
        distinct.every((p) => stabilityOf(p, time, context) !== 'unstable'),
    ),
  ];
}

/** The values at one point. */
interface Values {
  matrix(M: AnyMatrix<unknown>): Matrix<unknown>;
  system(system: System<unknown>): Matrix<unknown>;
}

/** Each identity has the form L·M = 0. */
function checkIdentities(
  system: System<unknown>,
  Q: AnyMatrix<unknown>,
  result: YoulaResult<unknown>,
  context: Context,
): Check[] {
  const { field } = Q;
  const { left, right } = joinBlocks(result);
  const unit = (M: Matrix<unknown>): Matrix<unknown> => Matrix.identity(M.field, M.columns);
  const identities: Record<string, (at: Values) => Matrix<unknown>[]> = {
    '[Xl Yl; -Nl Dl]*[Dr -Yr; Nr Xr] = I': (at) => {
      const [L, M] = [at.matrix(left), at.matrix(right)];
      return [L.beside(unit(L).neg()), M.above(unit(M))];
    },
    'Dl*G = Nl': (at) => {
      const G = at.system(system);
      return [at.matrix(result.Dl).beside(at.matrix(result.Nl).neg()), G.above(unit(G))];
    },
    '(Xl - Q*Nl)*K = Yl + Q*Dl': (at) => {
      const [K, parameter] = [at.matrix(result.K), at.matrix(Q)];
      const rows = Matrix.identity(K.field, K.rows).beside(parameter).mul(at.matrix(left));
      return [rows, K.above(unit(K).neg())];
    },
  };
  return Object.entries(identities).map(([name, factorsAt]) => {
    if (!isFloatField(field)) {
      const holds = (at: Values): boolean =>
        factorsAt(at)
          .reduce((L, M) => L.mul(M))
          .isZero();
      return checkAtRandomPoint(name, field, holds, context);
    }
    const [L, M] = factorsAt(floatValues(field, right, context));
    const error = frobeniusNorm(L.mul(M));
    return checkResidual(name, error && error / (frobeniusNorm(L) * frobeniusNorm(M)), context);
  });
}

/** At a point of the unstable region, a little beyond the poles of the factors. */
function floatValues(
  field: FloatField<unknown>,
  factor: RationalMatrix<unknown>,
  context: Context,
): Values {
  const radius = frequencyScale(
    field,
    factor.entries.map((entry) => entry.denominator),
    {},
  );
  const point = { re: 1.13 * radius, im: 0.79 * radius };
  const matrix = (M: AnyMatrix<unknown>): Matrix<unknown> =>
    toFloats(RationalMatrix.of(M), C).evaluate(point);
  return { matrix, system: (system) => matrix(transferOf(system, context)) };
}
