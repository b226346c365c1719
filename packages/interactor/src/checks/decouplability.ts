import {
  check,
  constantRank,
  Matrix,
  range,
  requireNoMisspeltOptions,
  sameNumbers,
  sum,
  takeSystem,
  type Check,
  type Context,
  type SystemLike,
} from '@polymat/poly-core';
import { areDependent, powersOfS } from '../infinity/leading-rows.js';
import { plantOf, type Exact, type Plant } from '../plant/plant.js';
import { findInteractor, indicesOf } from '../infinity/structure.js';
import {
  type DecouplabilityOptions,
  type DecouplabilityResult,
} from '../precompensators/decouplability.js';
import { checkInteractor } from './interactor.js';
import { checkLimit } from '../plant/identities.js';

/** The checks of a result of `decouplability`, for commands that include one. */
export function checkDecouplability<T>(
  system: SystemLike<T>,
  result: DecouplabilityResult<T>,
  options: Pick<DecouplabilityOptions, 'rank'> = {},
  context: Context = {},
): Check[] {
  requireNoMisspeltOptions('checkDecouplability', options, ['rank']);
  const { rank } = options;
  const plant = plantOf(takeSystem(system).system, { rank }, context);
  const { relativeDegrees, Bstar } = result;
  const powers = powersOfS(
    Bstar.field,
    relativeDegrees.map((degree) => degree ?? 0),
  );
  const limit = checkLimit(
    'B* holds the leading rows',
    plant,
    { L: powers, K: Bstar },
    context,
    context,
  );
  const areLeading = relativeDegrees.every((degree, i) =>
    degree === null ? isZeroRow(plant, i, context) : !Bstar.selectRows([i]).isZero(),
  );
  return [
    { ...limit, holds: limit.holds && areLeading },
    check('the verdict on decoupling holds', isVerdictRight(plant, result, context)),
  ];
}

function isZeroRow<T>({ series }: Plant<T>, i: number, context: Context): boolean {
  for (let k = 0; !areDependent(series, [i], k, context); k++) {
    if (!series.term(k).selectRows([i]).isZero()) return false;
  }
  return true;
}

/** The witness of each verdict: B*, an interactor that passes its own checks, or the rank. */
function isVerdictRight<T>(
  plant: Plant<T>,
  { verdict, relativeDegrees, essentialOrders, precompensatorOrder }: DecouplabilityResult<T>,
  context: Context,
): boolean {
  const { series } = plant;
  const leading = Matrix.build(series.field, series.rows, series.columns, (i, j) =>
    series.term(relativeDegrees[i] ?? 0).get(i, j),
  );
  if (
    (verdict === 'static') !==
    (constantRank(leading, context) === series.rows && !series.isDeficient)
  )
    return false;
  if (verdict === 'impossible') {
    const found = (): number => series.rankOf?.(range(series.rows)) ?? series.rows;
    const isDeficient =
      series.rows > series.columns ||
      series.isDeficient ||
      found() < series.rows ||
      !findInteractor(series, context);
    return essentialOrders === null && precompensatorOrder === null && isDeficient;
  }
  if (essentialOrders === null) return false;
  if (verdict === 'static')
    return precompensatorOrder === 0 && sameNumbers(essentialOrders, relativeDegrees as number[]);
  const witness = findInteractor(series, context);
  if (!witness) return false;
  const { L } = witness;
  return (
    checkInteractor<Exact>({ ...plant, field: series.field }, witness, {}, context).every(
      ({ holds }) => holds,
    ) &&
    sameNumbers(essentialOrders, L.columnDegrees()) &&
    precompensatorOrder === sum(essentialOrders) - sum(indicesOf(L))
  );
}
