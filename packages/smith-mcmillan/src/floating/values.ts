import {
  PolymatError,
  polynomialFromEigenvalues,
  type Complex,
  type FloatField,
  type Polynomial,
} from '@polymat/poly-core';

/** The monic polynomial with these roots, or `null` if a coefficient leaves the range of doubles. */
export function polynomialInRange<T>(
  field: FloatField<T>,
  values: readonly Complex[],
): Polynomial<T> | null {
  const p = polynomialFromEigenvalues(field, values);
  const overflows = p.coefficients.some((a) => !Number.isFinite(field.abs(a)));
  // The lowest coefficient that the roots at 0 leave is the product of the others.
  const atOrigin = values.filter(({ re, im }) => re === 0 && im === 0).length;
  const underflows = field.abs(p.coefficient(atOrigin)) < 2 ** -1022;
  return overflows || underflows ? null : p;
}

/** The referee's way from an exact value to `R` or `C`. */
export type Rounding = <Value>(value: Value) => Value;

/** The rounded polynomial, or `null` if a coefficient leaves the range of doubles. */
export function roundInRange<T>(p: Polynomial<T> | null, round: Rounding): Polynomial<T> | null {
  try {
    return round(p);
  } catch (error) {
    if (error instanceof PolymatError && error.code === 'limit') return null;
    throw error;
  }
}
