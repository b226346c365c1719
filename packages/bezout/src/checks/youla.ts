import { checkBuiltDesign } from '@polymat/loops';
import {
  checkSameSystem,
  byArithmetic,
  check,
  checkAtRandomPoint,
  checkProduct,
  exactValues,
  Matrix,
  maximum,
  RationalMatrix,
  transferOf,
  type AnyMatrix,
  type Check,
  type Context,
  type Probe,
  type Settings,
  type System,
} from '@polymat/poly-core';
import { minimalPlant } from '../design/plant.js';
import { distinctDenominators } from '../design/rounding.js';
import type { YoulaResult } from '../design/youla.js';
import { joinBlocks } from '../identity/blocks.js';
import { stabilityOf } from '../modes/stability.js';

interface Parametrization {
  readonly Q?: AnyMatrix<unknown>;
  readonly system: System<unknown>;
}

export function checkYoula(
  { system, Q }: Parametrization,
  result: YoulaResult<unknown>,
  { field, time, context }: Omit<Settings, 'method'>,
): Check[] {
  const { Nr, Dr, Nl, Dl, Xl, Yl, Xr, Yr, K } = result;
  const blocks = exactValues([Nr, Dr, Nl, Dl, Xl, Yl, Xr, Yr]);
  const denominators = distinctDenominators(blocks);
  const parameter = Q ?? Matrix.zeros(field, K.rows, K.columns);
  const identities = byArithmetic(field, {
    exact: checkIdentities,
    floating: checkRoundedIdentities,
  });
  const exactly = { ...context, tolerance: undefined };
  return [
    ...identities(system, parameter, result, context),
    check(
      'the factors are proper and stable, and K is proper',
      [...blocks, K].every((M) => M.isProper()) &&
        denominators.every((p) => stabilityOf(p, time, exactly) !== 'unstable'),
    ),
    checkSameSystem('K is the transfer matrix of the controller', result.controller, K, exactly),
    ...checkBuiltDesign(system, result, { time }, context),
  ];
}

const NAMES = {
  inverse: '[Xl Yl; -Nl Dl]*[Dr -Yr; Nr Xr] = I',
  plant: 'Dl*G = Nl',
  controller: '(Xl - Q*Nl)*K = Yl + Q*Dl',
};

function checkRoundedIdentities(
  system: System<unknown>,
  Q: AnyMatrix<unknown>,
  result: YoulaResult<unknown>,
  context: Context,
): Check[] {
  const { K, Dl, Nl } = result;
  const { left, right } = joinBlocks(result);
  const unit = (size: number): RationalMatrix<unknown> => RationalMatrix.identity(K.field, size);
  const loop = [unit(K.rows).beside(RationalMatrix.of(Q)), left, K.above(unit(K.columns).neg())];
  const { plant } = minimalPlant(system, context);
  const degrees = distinctDenominators([left, right]).map(({ degree }) => degree);
  // Only the models of the plant and of Q may have moved by a tolerance.
  const rounding = { ...context, tolerance: undefined };
  return [
    checkProduct(NAMES.inverse, [left, right], unit(left.rows), rounding),
    checkProduct(NAMES.plant, [Dl, transferOf(system, context)], Nl, context),
    checkProduct(NAMES.controller, loop, Matrix.zeros(K.field, K.rows, K.columns), context),
    check('no factor has more poles than the plant', maximum(degrees, 0) <= plant.A.rows),
  ];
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
  const identities: Record<string, (at: Probe<unknown>) => Matrix<unknown>[]> = {
    [NAMES.inverse]: (at) => {
      const [L, M] = [at.matrix(left), at.matrix(right)];
      return [L.beside(unit(L).neg()), M.above(unit(M))];
    },
    [NAMES.plant]: (at) => {
      const G = at.system(system);
      return [at.matrix(result.Dl).beside(at.matrix(result.Nl).neg()), G.above(unit(G))];
    },
    [NAMES.controller]: (at) => {
      const [K, parameter] = [at.matrix(result.K), at.matrix(Q)];
      const rows = Matrix.identity(K.field, K.rows).beside(parameter).mul(at.matrix(left));
      return [rows, K.above(unit(K).neg())];
    },
  };
  return Object.entries(identities).map(([name, factorsAt]) => {
    const holds = (at: Probe<unknown>): boolean =>
      factorsAt(at)
        .reduce((L, M) => L.mul(M))
        .isZero();
    return checkAtRandomPoint(name, field, holds, context);
  });
}
