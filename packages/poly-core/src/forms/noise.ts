import type { FloatField } from '../fields/field.js';
import { Polynomial } from '../polynomials/polynomial.js';

/** The Euclidean norm of all the coefficients of the polynomials. */
export function normOf<T>(field: FloatField<T>, polynomials: readonly Polynomial<T>[]): number {
  let norm = 0;
  for (const { coefficients } of polynomials) {
    for (const a of coefficients) norm = Math.hypot(norm, field.abs(a));
  }
  return norm;
}

/** The polynomial without the leading terms whose coefficients are at most `noise`. */
export function withoutLeadingNoise<T>(
  field: FloatField<T>,
  { coefficients }: Polynomial<T>,
  noise: number,
): Polynomial<T> {
  const degree = coefficients.findLastIndex((a) => field.abs(a) > noise);
  return new Polynomial(field, coefficients.slice(0, degree + 1));
}
