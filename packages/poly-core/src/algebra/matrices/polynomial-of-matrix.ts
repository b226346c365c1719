import { requireSquare } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { Matrix } from './matrix.js';

/** p(A) for a square A, by Horner's rule. */
export function evaluateAtMatrix<T>(
  p: Polynomial<T>,
  A: Matrix<T>,
  context: Context = {},
): Matrix<T> {
  requireSquare('A', A);
  const identity = Matrix.identity(A.field, A.rows);
  const leading = identity.scale(p.coefficient(Math.max(p.degree, 0)));
  return p.coefficients
    .slice(0, -1)
    .reduceRight((M, a) => M.mul(A, context).add(identity.scale(a)), leading);
}
