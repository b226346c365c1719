// What the methods compute at one point, in a prime field or in `C`.
import {
  characteristicPolynomial,
  constantDeterminant,
  Matrix,
  solveLinear,
  type Context,
} from '@polymat/poly-core';
import { withSign } from './trace-recursion.js';

/** A point makes no rank decisions: a matrix is singular there only if it is exactly so. */
const AS_IT_STANDS: Context = { tolerance: 0 };

/** The aⱼ of det(λI − G) = Σ aⱼ·λⁿ⁻ʲ. */
export function characteristicCoefficients<U>(G: Matrix<U>): U[] {
  return characteristicPolynomial(G, AS_IT_STANDS).coefficients.toReversed();
}

/** Bⱼ = Gʲ + a₁·Gʲ⁻¹ + … + aⱼ·I */
export function hornerMatrix<U>(G: Matrix<U>, a: readonly U[], j: number): Matrix<U> {
  const identity = Matrix.identity(G.field, G.rows);
  return a
    .slice(1, j + 1)
    .reduce((B, coefficient) => G.mul(B).add(identity.scale(coefficient)), identity);
}

/** Mᵉ·start */
export function applyPower<U>(M: Matrix<U>, exponent: number, start: Matrix<U>): Matrix<U> {
  return exponent === 0 ? start : M.mul(applyPower(M, exponent - 1, start));
}

/** From the inverse, or where there is none from the theorem of Cayley and Hamilton. */
export function determinantAndAdjugate<U>(M: Matrix<U>): { determinant: U; adjugate: Matrix<U> } {
  const determinant = constantDeterminant(M, AS_IT_STANDS);
  const inverse = M.field.isZero(determinant)
    ? null
    : solveLinear(M, Matrix.identity(M.field, M.rows), AS_IT_STANDS);
  const adjugate =
    inverse?.scale(determinant) ??
    withSign(M.rows - 1, hornerMatrix(M, characteristicCoefficients(M), M.rows - 1));
  return { determinant, adjugate };
}
