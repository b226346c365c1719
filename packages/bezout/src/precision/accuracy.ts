import {
  coefficientNorm,
  isFloatField,
  PolymatError,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/** The largest error of L·M = T relative to ‖T‖, however large L and M are. */
export function errorCap({ tolerance = 0 }: Context): number {
  return Math.max(1e-6, 100 * tolerance);
}

/** The refusal of a problem that has an answer, which rounding has hidden. */
export function lostToRounding(what: string): PolymatError {
  return new PolymatError(
    'no-convergence',
    `${what} cannot be found in double precision: the problem is too ill-conditioned. ` +
      'Use the field Q or Q(i), which is exact, or a larger tolerance if the data are noisy.',
  );
}

/** In `R` and `C`, refuses an identity L·M = T whose error is above the cap. */
export function requireAccurate<T>(
  what: string,
  [L, M]: readonly [PolynomialMatrix<T>, PolynomialMatrix<T>],
  target: PolynomialMatrix<T>,
  context: Context,
): void {
  const { field } = target;
  if (!isFloatField(field)) return;
  const error = coefficientNorm(field, L.mul(M, context).sub(target));
  if (!(error <= errorCap(context) * coefficientNorm(field, target))) throw lostToRounding(what);
}
