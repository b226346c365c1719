import {
  coefficientNorm,
  isFloatField,
  lostToRounding,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/** The largest error of L·M = T relative to ‖T‖, however large L and M are. */
export function errorCap({ tolerance = 0 }: Context): number {
  return Math.max(1e-6, 100 * tolerance);
}

/** Whether the error of L·M = T is within the cap. An exact identity has none. */
export function isAccurate<T>(
  [L, M]: readonly [PolynomialMatrix<T>, PolynomialMatrix<T>],
  target: PolynomialMatrix<T>,
  context: Context,
): boolean {
  const { field } = target;
  if (!isFloatField(field)) return true;
  const error = coefficientNorm(field, L.mul(M, context).sub(target));
  return error <= errorCap(context) * coefficientNorm(field, target);
}

/** In `R` and `C`, refuses an identity L·M = T whose error is above the cap. */
export function requireAccurate<T>(
  what: string,
  factors: readonly [PolynomialMatrix<T>, PolynomialMatrix<T>],
  target: PolynomialMatrix<T>,
  context: Context,
): void {
  if (!isAccurate(factors, target, context)) throw lostToRounding(what);
}
