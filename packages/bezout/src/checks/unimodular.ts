import {
  check,
  checkDecisions,
  type Check,
  type Context,
  type Decisions,
  type PolynomialMatrix,
  type Settings,
} from '@polymat/poly-core';
import type { CompleteResult } from '../unimodular/complete.js';
import {
  decisionsOfInverse,
  unimodularInverse,
  type UnimodularInverseResult,
} from '../unimodular/inverse.js';
import { checkInverse } from './matrices.js';

export function checkCompletion(
  { P }: { readonly P: PolynomialMatrix<unknown> },
  { Q, U }: CompleteResult<unknown>,
  { context }: Omit<Settings, 'method'>,
): Check[] {
  return [
    P.rows > P.columns
      ? checkInverse('U*[P Q] = I', U, P.beside(Q), context)
      : checkInverse('[P; Q]*U = I', P.above(Q), U, context),
    check('deg Q <= deg P', Q.degree <= Math.max(P.degree, 0)),
  ];
}

export function checkUnimodularInverse(
  { U }: { readonly U: PolynomialMatrix<unknown> },
  { inverse, degree }: UnimodularInverseResult<unknown>,
  { context }: Omit<Settings, 'method'>,
): Check[] {
  const decide = (image: PolynomialMatrix<unknown>, inner: Context): Decisions =>
    decisionsOfInverse(unimodularInverse(image, {}, inner));
  const claimed = decisionsOfInverse({ degree });
  return [
    checkInverse('U*inverse = I', U, inverse, context),
    check('degree is that of the inverse', degree === inverse.degree),
    ...(U.field.exact ? [] : [checkDecisions('no degree is spare', claimed, U, decide, context)]),
  ];
}
