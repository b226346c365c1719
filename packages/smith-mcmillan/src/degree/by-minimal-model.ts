import {
  characteristicPolynomial,
  eigenvalues,
  minimalPart,
  splitSystem,
  sum,
  type Context,
  type FloatField,
  type System,
} from '@polymat/poly-core';
import { infinitePoleOrders } from '../floating/infinite-poles.js';
import { polynomialInRange } from '../floating/values.js';
import { countPoles, type PoleCount } from './pole-count.js';

/** The characteristic polynomial of a minimal model of a proper system, in an exact field. */
export function polesByMinimalModel<T>(system: System<T>, context: Context): PoleCount<T> {
  const { A } = minimalPart(splitSystem(system, context).proper, context);
  return countPoles(characteristicPolynomial(A, context), 0);
}

/** The eigenvalues of a minimal model, and the poles at infinity, in floating point. */
export function polesByEigenvalues<T>(system: System<T>, context: Context): PoleCount<T> {
  const { proper, improper } = splitSystem(system, context);
  const { A } = minimalPart(proper, context);
  const field = A.field as FloatField<T>;
  return {
    polePolynomial: polynomialInRange(field, eigenvalues(A, context)),
    finiteDegree: A.rows,
    infiniteDegree: sum(infinitePoleOrders(improper, context)),
  };
}
