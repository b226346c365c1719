import {
  Matrix,
  PolynomialMatrix,
  range,
  realizeFraction,
  type Context,
  type Model,
} from '@polymat/poly-core';

/**
 * A minimal model of L⁻¹, and the polynomial matrix S = (sI − A)⁻¹·B·L. Sugimoto, Liu and Inoue
 * (1995), lemma 2.
 */
export function parametrize<T>(
  L: PolynomialMatrix<T>,
  context: Context,
): Model<T> & { S: PolynomialMatrix<T> } {
  const { field, rows } = L;
  const model = realizeFraction({ Nr: PolynomialMatrix.identity(field, rows), Dr: L }, context);
  // In (sI − A)·S = B·L the terms in sᵏ give Sₖ₋₁ = A·Sₖ + B·Lₖ.
  const coefficients = [Matrix.zeros(field, model.A.rows, rows)];
  for (const k of range(1, L.degree + 1).reverse()) {
    const drive = model.B.mul(L.coefficient(k), context);
    coefficients.unshift(model.A.mul(coefficients[0], context).add(drive));
  }
  return { ...model, S: PolynomialMatrix.fromCoefficients(coefficients) };
}
