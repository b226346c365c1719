import {
  check,
  describeSystem,
  range,
  roots,
  sameNumbers,
  type Check,
  type Context,
  type System,
  type Time,
} from '@polymat/poly-core';
import { loopsOf, type PairingsResult } from '../analysis/pairings.js';
import { checkFixedPolynomials, isRightVerdict } from './fixed-polynomial.js';

export function checkPairings<T>(
  system: System<T>,
  { pairings, freeCount, stabilizableCount }: Omit<PairingsResult<T>, 'warnings'>,
  time: Time,
  context: Context,
): Check[] {
  const positions = range(1, describeSystem(system).outputs + 1);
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
    checkFixedPolynomials(system, claims, context),
    check(
      'the verdicts and the counts follow from the polynomials',
      verdictsHold &&
        freeCount === pairings.filter((item) => item.fixedPolynomial.degree === 0).length &&
        stabilizableCount === pairings.filter((item) => item.stabilizable).length,
    ),
  ];
}
