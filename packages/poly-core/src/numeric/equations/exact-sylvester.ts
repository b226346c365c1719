import { characteristicPolynomial } from '../../algebra/linear/characteristic.js';
import { solveLinear } from '../../algebra/linear/solve.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { polynomialGcd } from '../../algebra/polynomials/gcd.js';
import { poll, type Context } from '../../base/runtime/context.js';

/**
 * The X with A·X + X·B = C, or with A·X·B − X = C, in an exact field; `null` if it is not unique.
 * Jameson's (1968) method takes O(n) products and one solve, all of the size of the data.
 *
 * Let p of degree m be the characteristic polynomial of M = −B, or in discrete time of M = B, and let
 * D₀ = C and Dⱼ = Dⱼ₋₁·M + pₘ₋ⱼ·C. As p(M) = 0, p(A)·X = Σ Aᵐ⁻¹⁻ʲ·Dⱼ, or with the coefficients of p
 * reversed, p*(A)·X = −Σ Aʲ·Dⱼ.
 */
export function solveExactSylvester<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  C: Matrix<T>,
  discrete: boolean,
  context: Context,
): Matrix<T> | null {
  if (A.rows < B.rows) {
    const X = solveExactSylvester(B.transpose(), A.transpose(), C.transpose(), discrete, context);
    return X && X.transpose();
  }
  const { field } = A;
  const degree = B.rows;
  if (degree === 0) return C;
  const M = discrete ? B : B.neg();
  const p = characteristicPolynomial(M, context);
  const q = discrete ? p.reverse() : p;
  if (polynomialGcd(q, characteristicPolynomial(A, context), context).degree > 0) return null;

  const terms = [C];
  for (let j = 1; j < degree; j++) {
    poll(context, 'powers of a matrix', j, degree);
    terms.push(terms[j - 1].mul(M, context).add(C.scale(p.coefficient(degree - j))));
  }
  const identity = Matrix.identity(field, A.rows);
  const horner = (descending: Matrix<T>[]): Matrix<T> =>
    descending.reduce((sum, term, k) => {
      poll(context, 'powers of a matrix', k, descending.length);
      return A.mul(sum, context).add(term);
    });
  return solveLinear(
    horner(q.coefficients.map((coefficient) => identity.scale(coefficient)).reverse()),
    discrete ? horner(terms.reverse()).neg() : horner(terms),
    context,
  );
}
