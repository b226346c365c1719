import { leftQuotient } from '../../algebra/cramer/cramer.js';
import type { Field } from '../../algebra/fields/field.js';
import { constantInverse } from '../../algebra/linear/solve.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import type { Context } from '../../base/runtime/context.js';
import type { Expression, MatrixOperation } from '../syntax/syntax.js';

/** The entries of a product or an inverse of matrices. */
export function evaluateOperation<T>(
  { name, operands }: MatrixOperation,
  evaluate: (entry: Expression) => RationalFunction<T>,
  field: Field<T>,
  context: Context,
): readonly RationalFunction<T>[] {
  const matrices = operands.map(
    ({ rows, columns, entries }) =>
      new RationalMatrix(field, { rows, columns, entries: entries.map(evaluate) }),
  );
  if (matrices.every((M) => M.isPolynomial() && M.degree <= 0)) {
    const [A, B] = matrices.map((M) =>
      Matrix.build(field, M.rows, M.columns, (i, j) => M.get(i, j).numerator.coefficient(0)),
    );
    return RationalMatrix.of(name === 'product' ? A.mul(B, context) : constantInverse(A, context))
      .entries;
  }
  const [A, B] = matrices;
  if (name === 'product') return A.mul(B, context).entries;
  // A = D⁻¹·N, so its inverse is N⁻¹·D.
  const { N, denominators } = A.clearRowDenominators(context);
  const D = PolynomialMatrix.diagonal(field, denominators);
  return leftQuotient(N, D, context, 'A matrix to invert').entries;
}
