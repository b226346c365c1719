import type { Polynomial, Warning } from '@polymat/poly-core';

/** What each method of `mcmillanDegree` finds. */
export interface PoleCount<T> {
  readonly polePolynomial: Polynomial<T> | null;
  readonly finiteDegree: number;
  /** The sum of the orders of the poles at infinity. */
  readonly infiniteDegree: number;
  /** The referee's. */
  readonly warnings?: Warning[];
}

export function countPoles<T>(polePolynomial: Polynomial<T>, infiniteDegree: number): PoleCount<T> {
  return { polePolynomial, finiteDegree: polePolynomial.degree, infiniteDegree };
}
