import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { minorBound, productBound, sumBound, type Bound } from '../modular/bounds.js';
import { liftWithinBound } from '../modular/lifting.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { preferredOrder } from '../residues/point-plan.js';
import { stackOfPolynomials, unstack } from '../residues/stack.js';
import type { CramerSolution } from './cramer.js';
import { cramerWork, residueCramer } from './residue-cramer.js';

export function modularDeterminant<T>(A: PolynomialMatrix<T>, context: Context): Polynomial<T> {
  const solution = modularCramer(A, PolynomialMatrix.zeros(A.field, A.rows, 0), context);
  return solution ? solution.determinant : Polynomial.zero(A.field);
}

/** Interpolates det A and adj(A)·B, which are minors of [A, B], modulo enough primes. */
export function modularCramer<T>(
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context,
): CramerSolution<T> | null {
  const { field } = A;
  const columnDegrees = A.columnDegrees();
  if (columnDegrees.includes(-1) || A.rowDegrees().includes(-1)) return null;
  const augmented = B.columns > 0 ? A.beside(B) : A;
  const exchange = Math.max(B.degree - Math.min(...columnDegrees), 0);
  const degree = Math.min(sum(augmented.rowDegrees()), sum(columnDegrees) + exchange);
  requireWithinLimit('degree', degree, 'The degree of a determinant', context);

  const M = stackOfPolynomials(augmented, field.zero);
  const bound = (): Bound => {
    if (B.columns === 0) return minorBound(field, M);
    const minors = minorBound(field, stackOfPolynomials(A, field.zero));
    return productBound(minors, sumBound(field, stackOfPolynomials(B, field.zero).values));
  };
  const values = liftWithinBound(
    field,
    {
      inputs: [M.values],
      bound,
      order: preferredOrder(cramerWork(M, degree)),
      compute: ([residues], p) => residueCramer({ ...M, values: residues }, degree, p, context),
    },
    context,
  );
  if (!values) return null;
  const results = unstack({ rows: 1, columns: 1 + B.entries.length, length: degree + 1, values });
  const [determinant, ...entries] = results.map((list) => new Polynomial(field, list));
  if (determinant.isZero()) return null;
  return { determinant, N: new PolynomialMatrix(field, { ...B, entries }) };
}
