import {
  Matrix,
  poll,
  PolynomialMatrix,
  range,
  requireWithinLimit,
  type Context,
} from '@polymat/poly-core';
import { inverseAtOrigin, inverseDegreeBound, inverseTest, notUnimodular } from './candidates.js';

/**
 * The power series of U⁻¹, by V₀ = U₀⁻¹ and Vₖ = −U₀⁻¹·Σ Uᵢ·Vₖ₋ᵢ, until it ends. Kase, An inverse
 * calculation of unimodular, equations 5 and 6.
 */
export function inverseByRecursion<T>(
  U: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const { field, rows: size } = U;
  const bound = inverseDegreeBound(U);
  requireWithinLimit('degree', bound, 'The degree that the inverse may have', context);
  const series = [inverseAtOrigin(U, context)];
  const terms = range(1, U.degree + 1)
    .map((power) => ({ power, coefficient: U.coefficient(power) }))
    .filter(({ coefficient }) => !coefficient.isZero());
  const zero = Matrix.zeros(field, size, size);
  const test = inverseTest(U, context);

  for (let k = 1; k <= bound + 1; k++) {
    poll(context, 'coefficients of the inverse', k, bound + 1);
    const total = terms
      .filter(({ power }) => power <= k && !series[k - power].isZero())
      .reduce(
        (M, { power, coefficient }) => M.add(coefficient.mul(series[k - power], context)),
        zero,
      );
    // An exact series can end only where a zero coefficient follows a nonzero one.
    if (!series[k - 1].isZero() && (!field.exact || total.isZero())) {
      const inverse = test(PolynomialMatrix.fromCoefficients(series));
      if (inverse) return inverse;
    }
    series.push(total.isZero() ? zero : series[0].mul(total, context).neg());
  }
  if (size === 0) return U;
  throw notUnimodular(U, context);
}
