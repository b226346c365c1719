import { range, type FloatField, type PolynomialMatrix } from '@polymat/poly-core';

export function scaleRows<T>(
  field: FloatField<T>,
  M: PolynomialMatrix<T>,
  factors: readonly number[],
): PolynomialMatrix<T> {
  return M.map((p, i) => p.scale(field.fromNumber(factors[i])));
}

export function scaleColumns<T>(
  field: FloatField<T>,
  M: PolynomialMatrix<T>,
  factors: readonly number[],
): PolynomialMatrix<T> {
  return M.map((p, _, j) => p.scale(field.fromNumber(factors[j])));
}

/** Divides each column by its largest leading coefficient. */
export function withUnitLeadingTerms<T>(
  field: FloatField<T>,
  M: PolynomialMatrix<T>,
): PolynomialMatrix<T> {
  const leading = M.leadingColumnCoefficients();
  const units = range(M.columns).map((j) =>
    leading.column(j).reduce((a, b) => (field.abs(b) > field.abs(a) ? b : a)),
  );
  return M.map((p, _, j) =>
    p.map(field, (a) => (field.equals(a, units[j]) ? field.one : field.div(a, units[j]))),
  );
}
