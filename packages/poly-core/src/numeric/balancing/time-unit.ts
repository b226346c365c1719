import { isFloatField } from '../../algebra/fields/field.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { maximum, range } from '../../base/arrays/sequences.js';

/**
 * In `R` and `C`, a power of two u for which the first and the last terms of P(u·s) have like
 * sizes. The steepest slope to the last term ignores early terms that are only rounding noise.
 */
export function unitOfTime<T>(P: PolynomialMatrix<T>): T {
  const { field, degree } = P;
  if (!isFloatField(field)) return field.one;
  const size = (power: number): number =>
    maximum(
      P.coefficient(power).entries.map((a) => field.abs(a)),
      0,
    );
  const slope = maximum(
    range(1, degree).map((j) => Math.log2(size(j) / size(degree)) / (degree - j)),
  );
  return Number.isFinite(slope) ? field.fromNumber(2 ** Math.round(slope)) : field.one;
}
