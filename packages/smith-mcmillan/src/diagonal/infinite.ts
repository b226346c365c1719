import { ascending, Polynomial, type Context } from '@polymat/poly-core';
import { localForms } from './local-form.js';
import type { Outline } from './outline.js';

/** The positive orders of the poles and zeros at one point, ascending. */
export interface Orders {
  readonly poleOrders: number[];
  readonly zeroOrders: number[];
}

/** Negative exponents are poles. */
export function ordersOf(exponents: readonly number[]): Orders {
  return {
    poleOrders: ascending(exponents.filter((order) => order < 0).map((order) => -order)),
    zeroOrders: ascending(exponents.filter((order) => order > 0)),
  };
}

/** The structure of G(1/s) at 0. That matrix is s⁻ᵍ times the reversed N there, for g = deg G. */
export function infiniteOrders<T>(outline: Outline<T>, context: Context): Orders {
  const { N, denominator, rank, minorDegree, isTight } = outline;
  const { field, degree } = N;
  const growth = degree - denominator.degree;
  const total = rank * growth - minorDegree;
  const M = N.map((entry) => entry.reverse(degree).truncate(total));
  const factor = Polynomial.monomial(field, 1);
  const [{ exponents }] = localForms({ M, rank, factor, total, isTight }, context);
  return ordersOf(exponents.map((order) => order - growth));
}
