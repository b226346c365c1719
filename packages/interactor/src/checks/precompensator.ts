import {
  characteristicPolynomial,
  check,
  checkSameSystem,
  minimalPart,
  PolynomialMatrix,
  polynomialWithRoots,
  sameNumbers,
  type Check,
  type Context,
} from '@polymat/poly-core';
import { measure } from '../arithmetic/arithmetic.js';
import { plantOf, type Plant } from '../infinity/plant.js';
import { choosePoints } from '../infinity/wanted-roots.js';
import { findInteractor, leastOrderOf, triangularInteractor } from '../interactors/structure.js';
import {
  modelOfPrecompensator,
  wantedPoles,
  type Precompensator,
  type PrecompensatorOptions,
} from '../precompensators/precompensator.js';
import { checkEqual } from './limits.js';

/** Checks Gc, its model and its poles, and for `auto` and `wang` that its order is the least. */
export function checkPrecompensator<T>(
  plant: Plant<T>,
  result: Precompensator<T>,
  options: PrecompensatorOptions<T>,
  context: Context,
): Check[] {
  const { arithmetic, series } = plant;
  const { Gc, order, relativeDegrees } = result;
  const model = modelOfPrecompensator(result);
  const [A, B, C, D] = [model.A, model.B, model.C, model.D].map((M) => measure(arithmetic, M));
  const asked = polynomialWithRoots(
    arithmetic.work,
    choosePoints(arithmetic, wantedPoles(plant, options)(order)),
  );
  const [found, wanted] = [characteristicPolynomial(A, context), asked].map((p) =>
    PolynomialMatrix.diagonal(p.field, [p]),
  );
  const checks = [
    checkSameSystem('Ac, Bc, Cc, Dc realize Gc', Gc, model, context),
    check(
      'Gc is nonsingular and of that order',
      findInteractor(plantOf(Gc, context).series, context) !== null &&
        minimalPart({ A, B, C, D }, context).A.rows === order,
    ),
    checkEqual('Ac has the wanted poles', arithmetic, found, wanted),
  ];
  if (!['auto', 'wang'].includes(options.method ?? 'auto')) return checks;
  const { L } = triangularInteractor(series, context);
  const isLeast = order === leastOrderOf(L) && sameNumbers(relativeDegrees, L.columnDegrees());
  return [...checks, check('the order is the least', isLeast)];
}
