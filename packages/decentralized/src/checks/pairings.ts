import {
  byArithmetic,
  characteristicPolynomial,
  check,
  checkAtRandomPoint,
  range,
  roots,
  sameNumbers,
  type Check,
  type Context,
  type Model,
  type Probe,
  type Time,
} from '@polymat/poly-core';
import { loopsOf, type Pairing, type PairingsResult } from '../analysis/pairings.js';
import { mapModel } from '../plant/model.js';
import { checkAmongPoles, isFixedPart, isRightVerdict } from './fixed-polynomial.js';

export function checkPairings<T>(
  model: Model<T>,
  { pairings, freeCount, stabilizableCount }: Omit<PairingsResult<T>, 'warnings'>,
  time: Time,
  context: Context,
): Check[] {
  const positions = range(1, model.D.rows + 1);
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
    isRightVerdict(fixed, () => roots(fixed, {}, context).roots, stabilizable, time, context),
  );
  const polynomials = distinct.map(({ fixedPolynomial }) => fixedPolynomial);
  const checkModes = byArithmetic(model.A.field, {
    exact: () => checkExactly(model, pairings, context),
    floating: () => checkAmongPoles(model, polynomials, context),
  });
  return [
    listing,
    checkModes(),
    check(
      'the verdicts and the counts follow from the polynomials',
      verdictsHold &&
        freeCount === pairings.filter((item) => item.fixedPolynomial.degree === 0).length &&
        stabilizableCount === pairings.filter((item) => item.stabilizable).length,
    ),
  ];
}

function checkExactly<T>(
  model: Model<T>,
  pairings: readonly Pairing<T>[],
  context: Context,
): Check {
  const holdsAt = (at: Probe<T>): boolean | undefined => {
    const image = mapModel(model, (M) => at.matrix(M));
    const open = characteristicPolynomial(image.A, context);
    for (const { inputs, fixedPolynomial } of pairings) {
      const holds = isFixedPart(at, image, open, loopsOf(inputs), fixedPolynomial, context);
      if (!holds) return holds;
    }
    return true;
  };
  return checkAtRandomPoint('just these modes are fixed', model.A.field, holdsAt, context);
}
