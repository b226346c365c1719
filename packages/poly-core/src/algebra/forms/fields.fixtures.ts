import { lowRankMatrices, polynomialMatrices } from '@polymat/test-kit';
import { expect } from 'vitest';
import {
  C,
  determinant,
  GF,
  onGenericEngine,
  Q,
  Qi,
  R,
  rationalToNumber,
  type Field,
  type Fraction,
  type GaussianRational,
  type PolynomialMatrix,
} from '../../index.js';
import fc from 'fast-check';

/** Each engine, and the smallest and the largest prime of the modular one. */
export const EXACT_FIELDS = [Q, Qi, GF(2), GF(65521), GF(2147483647), GF(5n)] as Field<unknown>[];

/** Matrices of any shape, often of deficient rank. */
export function anyRank<T>(field: Field<T>, size = 4) {
  return fc.oneof(polynomialMatrices(field, { size }), lowRankMatrices(field, { size }));
}

export function isUnimodular<T>(U: PolynomialMatrix<T>) {
  return U.isSquare() && determinant(U).degree === 0;
}

export function onGeneric<T>(A: PolynomialMatrix<T>) {
  return A.convert(onGenericEngine(A.field), (a) => a);
}

/** factor · A in `R`. */
export function inReals(A: PolynomialMatrix<Fraction>, factor = 1) {
  return A.convert(R, (a) => factor * rationalToNumber(a));
}

export function inComplexes(A: PolynomialMatrix<GaussianRational>) {
  return A.convert(C, ({ re, im }) => ({ re: rationalToNumber(re), im: rationalToNumber(im) }));
}

export function refusal(code: string) {
  return expect.objectContaining({ code });
}
