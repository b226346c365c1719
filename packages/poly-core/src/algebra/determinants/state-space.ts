import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { realizeReduced } from '../fractions/realize-fraction.js';
import { characteristicPolynomial } from '../linear/characteristic.js';
import { constantDeterminant } from '../linear/determinant.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { reduce } from '../reduction/reduce.js';

/**
 * det A = det(Rhc)·det(sI − Ac) / det U, where R = A·U is column reduced with the leading
 * coefficients Rhc, and Ac realizes R⁻¹ in controller form. Basilio (2002), remark B.
 */
export function stateSpaceDeterminant<T>(A: PolynomialMatrix<T>, context: Context): Polynomial<T> {
  const { field } = A;
  const { R, U, degrees, rank } = reduce(A, { side: 'column', method: 'null-space' }, context);
  if (rank < A.rows) return Polynomial.zero(field);
  requireWithinLimit('dimension', sum(degrees), `A model with ${sum(degrees)} states`, context);

  const model = realizeReduced({ Nr: PolynomialMatrix.zeros(field, 0, A.columns), Dr: R }, context);
  const leading = field.div(
    constantDeterminant(R.leadingColumnCoefficients(), context),
    constantDeterminant(U.coefficient(0), context),
  );
  return characteristicPolynomial(model.A, context).scale(leading);
}
