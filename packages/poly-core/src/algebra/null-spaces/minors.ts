import { complement, maximum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { cramer } from '../cramer/cramer.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { polynomialGcd } from '../polynomials/gcd.js';

/**
 * The null vector, with a monic pivot, of an n × (n + 1) matrix of rank n: its signed minors over
 * their gcd. That needs no fractions, which swell with parameters. `undefined` for other matrices.
 */
export function nullVectorByMinors<T>(
  A: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> | undefined {
  if (A.columns !== A.rows + 1) return undefined;
  for (let j = A.rows; j >= 0; j--) {
    const others = A.selectColumns(complement([j], A.columns));
    const solution = cramer(others, A.selectColumns([j]).neg(), context);
    if (!solution) continue;
    const minors = solution.N.column(0).toSpliced(j, 0, solution.determinant);
    const divisor = minors.reduce((gcd, minor) => polynomialGcd(gcd, minor, context));
    const vector = minors.map((minor) => minor.quotient(divisor));
    const degrees = vector.map((entry) => entry.degree);
    const unit = A.field.inv(vector[degrees.lastIndexOf(maximum(degrees))].leadingCoefficient);
    return PolynomialMatrix.build(A.field, A.columns, 1, (i) => vector[i].scale(unit));
  }
  return undefined;
}
