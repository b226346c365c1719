import {
  check,
  describeSystem,
  exactValues,
  hasTrueDelays,
  range,
  roots,
  sameNumbers,
  type Check,
  type Context,
  type LinearSystem,
  type Polynomial,
  type System,
  type Time,
} from '@polymat/poly-core';
import { loopsOf, type Pairing, type PairingsResult } from '../analysis/pairings.js';
import { standInFor } from '../plant/stand-in.js';
import { checkFixedPolynomials, isRightVerdict } from './fixed-polynomial.js';
import { checkRelativeGains } from './relative-gains.js';

export function checkPairings<T>(
  plant: System<T>,
  result: Omit<PairingsResult<T>, 'warnings'>,
  time: Time,
  context: Context,
): Check[] {
  const { pairings, freeCount, stabilizableCount } = result;
  const system = hasTrueDelays(plant) ? plant.inner : plant;
  const positions = range(1, (hasTrueDelays(plant) ? plant : describeSystem(plant)).outputs + 1);
  const isComplete =
    pairings.length === positions.reduce((product, k) => product * k, 1) &&
    pairings.every(
      ({ inputs }, k) =>
        sameNumbers(inputs.toSorted(), positions) &&
        (k === 0 || String(pairings[k - 1].inputs) < String(inputs)),
    );
  const listing = check('every pairing is listed in order', isComplete);
  if (!isComplete) return [listing];
  const distinct = [
    ...new Map(
      pairings.map((item) => [`${item.fixedPolynomial} ${item.stabilizable}`, item]),
    ).values(),
  ];
  const verdictsHold = distinct.every(({ fixedPolynomial: fixed, stabilizable }) =>
    isRightVerdict(
      system,
      fixed,
      () => roots(fixed, {}, context).roots,
      stabilizable,
      time,
      context,
    ),
  );
  const claims = pairings.map((item) => ({
    stations: loopsOf(item.inputs),
    fixed: item.fixedPolynomial,
  }));
  return [
    listing,
    ...(hasTrueDelays(plant)
      ? checkWithDelays(plant, pairings, context)
      : [checkFixedPolynomials(system, claims, context)]),
    check(
      'the verdicts and the counts follow from the polynomials',
      verdictsHold &&
        freeCount === pairings.filter((item) => item.fixedPolynomial.degree === 0).length &&
        stabilizableCount === pairings.filter((item) => item.stabilizable).length,
    ),
    ...checkRelativeGains(plant, result, time, context),
  ];
}

/** In `R` and `C` the polynomials have kept the exact ones that they were rounded from. */
function checkWithDelays<T>(
  plant: LinearSystem<T>,
  pairings: readonly Pairing<T>[],
  context: Context,
): Check[] {
  const { system, modes } = standInFor(plant, context);
  const claims = pairings.map(({ inputs, fixedPolynomial }) => ({
    stations: loopsOf(inputs),
    fixed: exactValues(fixedPolynomial) as Polynomial<unknown>,
  }));
  return [checkFixedPolynomials(system, claims, context, modes)];
}
