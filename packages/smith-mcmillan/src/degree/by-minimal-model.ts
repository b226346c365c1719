import {
  characteristicPolynomial,
  describeSystem,
  eigenvalues,
  isFloatField,
  minimalPart,
  splitSystem,
  sum,
  type Context,
  type System,
} from '@polymat/poly-core';
import { infinitePoleOrders } from '../floating/infinite-poles.js';
import { polynomialInRange } from '../floating/values.js';
import { countPoles, type PoleCount } from './pole-count.js';

/** The modes of a minimal model. In an exact field the system must be proper. */
export function polesByMinimalModel<T>(system: System<T>, context: Context): PoleCount<T> {
  const { field } = describeSystem(system);
  const { proper, improper } = splitSystem(system, context);
  const { A } = minimalPart(proper, context);
  if (!isFloatField(field)) return countPoles(characteristicPolynomial(A, context), 0);
  return {
    polePolynomial: polynomialInRange(field, eigenvalues(A, context)),
    finiteDegree: A.rows,
    infiniteDegree: sum(infinitePoleOrders(improper, context)),
  };
}
