import {
  cramer,
  lostToRounding,
  Matrix,
  Polynomial,
  PolynomialMatrix,
  RationalFunction,
  RationalMatrix,
  solveLinear,
  type Context,
} from '@polymat/poly-core';

/** L⁻¹ with its monic polynomial of poles. */
export interface Inverse<T> {
  readonly matrix: RationalMatrix<T>;
  readonly poles: Polynomial<T>;
}

/** `degree` is that of det L. */
export function invert<T>(L: PolynomialMatrix<T>, degree: number, context: Context): Inverse<T> {
  const solution = cramer(L, PolynomialMatrix.identity(L.field, L.rows), context);
  // A given L that was rounded has terms in its minors that should have cancelled.
  const determinant = solution?.determinant.truncate(degree + 1);
  if (!solution || determinant?.degree !== degree) throw lostToRounding('The inverse of L');
  const N = solution.N.map((entry) => entry.truncate(degree + 1));
  return { matrix: RationalMatrix.over(N, determinant, context), poles: determinant.monic() };
}

/** L·L~ is a constant Φ, so L⁻¹ = L~·Φ⁻¹, and no determinant has to cancel down to s^degree. */
export function invertAllPass<T>(
  L: PolynomialMatrix<T>,
  degree: number,
  context: Context,
): Inverse<T> {
  const w = Math.max(L.degree, 0);
  const reversed = L.conjugateTranspose().map((entry) => entry.reverse(w));
  const gram = L.mul(reversed, context).coefficient(w);
  const inverse = solveLinear(gram, Matrix.identity(L.field, L.rows), context);
  if (!inverse) throw lostToRounding('The inverse of L');
  const N = reversed.mul(inverse, context);
  const matrix = RationalMatrix.build(L.field, L.rows, L.rows, (i, j) => {
    const entry = N.get(i, j);
    const shared = Math.max(
      entry.coefficients.findIndex((a) => !L.field.isZero(a)),
      0,
    );
    return RationalFunction.ofCoprime(
      entry.shift(-shared),
      Polynomial.monomial(L.field, w - shared),
    );
  });
  return { matrix, poles: Polynomial.monomial(L.field, degree) };
}
