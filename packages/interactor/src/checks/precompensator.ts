import {
  check,
  checkSameSystem,
  exactValues,
  minimalPart,
  PolynomialMatrix,
  polynomialWithRoots,
  sameNumbers,
  type Check,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { expandExactly } from '../plant/expansions.js';
import { type Exact, type Plant } from '../plant/plant.js';
import { exactPoints } from '../plant/wanted-roots.js';
import { findInteractor, leastOrderOf, triangularInteractor } from '../infinity/structure.js';
import {
  modelOfPrecompensator,
  wantedPoles,
  type Precompensator,
  type PrecompensatorOptions,
} from '../precompensators/precompensator.js';
import { checkDeterminantIs } from '../plant/identities.js';

/** Checks Gc, its model and its poles, and for `auto` and `wang` that its order is the least. */
export function checkPrecompensator<T>(
  plant: Plant<T>,
  result: Precompensator<T>,
  options: PrecompensatorOptions<T>,
  context: Context,
): Check[] {
  const { field, series } = plant;
  const { Gc, order, relativeDegrees } = result;
  const model = modelOfPrecompensator(result);
  const exact = exactValues<Model<Exact>>(model);
  const asked = polynomialWithRoots(
    series.field,
    exactPoints(field, wantedPoles(field, options)(order)),
  );
  const checks = [
    checkSameSystem('Ac, Bc, Cc, Dc realize Gc', Gc, model, { ...context, tolerance: undefined }),
    check(
      'Gc is nonsingular and of that order',
      findInteractor(expandExactly(exactValues(Gc), context), context) !== null &&
        minimalPart(exact, context).A.rows === order,
    ),
    checkDeterminantIs(
      'Ac has the wanted poles',
      field,
      PolynomialMatrix.pencil(exact.A),
      asked,
      context,
    ),
  ];
  if (!['auto', 'wang'].includes(options.method ?? 'auto')) return checks;
  const { L } = triangularInteractor(series, context);
  const isLeast = order === leastOrderOf(L) && sameNumbers(relativeDegrees, L.columnDegrees());
  return [...checks, check('the order is the least', isLeast)];
}
