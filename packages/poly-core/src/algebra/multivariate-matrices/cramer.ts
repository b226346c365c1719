import { requireSquare } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { cramer } from '../cramer/cramer.js';
import { requireExactField } from '../fields/requirements.js';
import { bareiss } from '../linear/bareiss.js';
import type { MultivariatePolynomial } from '../multivariate/multivariate-polynomial.js';
import { denseSubstitution } from './kronecker.js';
import type { MultivariateMatrix } from './multivariate-matrix.js';

/** The rational matrix N / denominator, which need not be in lowest terms. */
export interface MatrixOverDenominator<T> {
  readonly N: MultivariateMatrix<T>;
  readonly denominator: MultivariatePolynomial<T>;
}

/** A⁻¹·B as adj(A)·B over det A, in an exact field, or `null` if A is singular. */
export function multivariateCramer<T>(
  A: MultivariateMatrix<T>,
  B: MultivariateMatrix<T>,
  context: Context = {},
): MatrixOverDenominator<T> | null {
  requireExactField(A.field, 'Elimination in several variables');
  requireSquare('A', A);
  const augmented = A.beside(B);
  const substitution = denseSubstitution([augmented], A.rows);
  if (substitution) {
    const solution = cramer(substitution.packMatrix(A), substitution.packMatrix(B), context);
    if (!solution) return null;
    const denominator = substitution.unpack(solution.determinant);
    return { N: substitution.unpackMatrix(solution.N), denominator };
  }
  const { determinant, product } = bareiss(
    A.ring,
    (a, b) => a.quotient(b),
    augmented.toArray(),
    context,
  );
  if (determinant.isZero()) return null;
  return { N: B.map((_, i, j) => product[i][j]), denominator: determinant };
}
