import {
  eigenvalues,
  fromDecimal,
  isStable,
  characteristicPolynomial,
  C,
  maximum,
  minimalModel,
  Polynomial,
  R,
  tabulate,
  toFloats,
  type Context,
  type Model,
  type Time,
} from '@polymat/poly-core';
import { decentralizedPlace } from '../design/decentralized-place.js';
import { refuseImprecise } from './controllers.js';
import type { Pair } from './scalar-channels.js';

const ATTEMPTS = 8;

/**
 * Without coupling the second loop is hidden from the first channel, so it must be stable on its
 * own. K is 0 if G₂₂ is stable, and else places 2k − 1 poles, for a G₂₂ of degree k.
 */
export function stabilizerOf<T>(loop: Model<T>, time: Time, context: Context): Pair<T> {
  const plant = minimalModel(loop, context);
  const { field, rows: degree } = plant.A;
  if (isStable(characteristicPolynomial(plant.A, context), time, context)) {
    return [Polynomial.zero(field), Polynomial.one(field)];
  }
  const size = maximum(eigenvalues(toFloats(plant.A, R), context).map(C.abs), 0) || 1;
  // With a feedthrough, a few choices of poles need an improper controller.
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const pole = time === 'discrete' ? (attempt - 1) / 10 : -attempt * Number(size.toPrecision(1));
    const poles = tabulate(2 * degree - 1, () => ({
      re: fromDecimal(field, pole),
      im: field.zero,
    }));
    const { K, order } = decentralizedPlace(plant, { poles, time, method: 'one-row' }, context);
    if (order < degree) return [K.get(0, 0).numerator, K.get(0, 0).denominator];
  }
  return refuseImprecise();
}
