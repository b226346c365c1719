import type { Polynomial } from '@polymat/poly-core';

/** What each method of `mcmillanDegree` finds. */
export interface PoleCount<T> {
  readonly polePolynomial: Polynomial<T> | null;
  readonly finiteDegree: number;
  /** The sum of the orders of the poles at infinity. */
  readonly infiniteDegree: number;
}

export function countPoles<T>(polePolynomial: Polynomial<T>, infiniteDegree: number): PoleCount<T> {
  return { polePolynomial, finiteDegree: polePolynomial.degree, infiniteDegree };
}
