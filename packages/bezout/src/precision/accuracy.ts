import {
  coefficientNorm,
  isFloatField,
  lostToRounding,
  ROOT_ACCURACY,
  type Context,
  type PolynomialMatrix,
  type Warning,
} from '@polymat/poly-core';

/**
 * For `Methods.effort`. The coefficients of a design are some n times as long as those of a
 * determinant of order n, and the work starts to matter at about this n.
 */
export const DESIGN_EFFORT = 50;

/**
 * The largest forward error of L·M = T relative to ‖T‖. Large factors make any backward error small,
 * so the result must also keep the promised accuracy, or half of the digits of noisy data.
 */
export function errorCap({ tolerance = 0 }: Context): number {
  return Math.max(ROOT_ACCURACY, Math.sqrt(tolerance));
}

/** ‖L·M − T‖ / ‖T‖ in double precision, over all coefficients. An exact identity has no error. */
export function forwardError<T>(
  [L, M]: readonly [PolynomialMatrix<T>, PolynomialMatrix<T>],
  target: PolynomialMatrix<T>,
  context: Context,
): number {
  const { field } = target;
  if (!isFloatField(field)) return 0;
  const error = coefficientNorm(field, L.mul(M, context).sub(target));
  return Number.isNaN(error) ? Infinity : error && error / coefficientNorm(field, target);
}

/** In `R` and `C`, refuses an identity L·M = T whose error is above the cap. */
export function requireAccurate<T>(
  what: string,
  factors: readonly [PolynomialMatrix<T>, PolynomialMatrix<T>],
  target: PolynomialMatrix<T>,
  context: Context,
): void {
  if (forwardError(factors, target, context) > errorCap(context)) throw lostToRounding(what);
}

/** The warning about a result whose coefficients are right, but too short for what they are meant to do. */
export function harmedByRounding(harm: string): Warning {
  const message =
    `The result was computed exactly, but rounded to doubles ${harm}. ` +
    'The field Q or Q(i) keeps all its digits.';
  return { code: 'ill-conditioned', message };
}
