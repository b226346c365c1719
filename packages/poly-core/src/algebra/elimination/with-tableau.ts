import { chooseEngine } from '../fields/engine.js';
import { pack } from '../lifting/packed.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { withResidueTableau } from './residue-tableau.js';
import { GenericTableau, type Tableau } from './tableau.js';

/** Runs `work` on a tableau of A, of the fastest kind that serves its field. */
export function withTableau<T, Result>(
  A: PolynomialMatrix<T>,
  work: (tableau: Tableau<T>) => Result,
): Result {
  return chooseEngine(A.field, {
    generic: (M: PolynomialMatrix<T>, run: typeof work) => run(new GenericTableau(M)),
    prime: (M: PolynomialMatrix<number>, run: (tableau: Tableau<number>) => Result) =>
      withResidueTableau(M.field, pack(M), run),
  })(A, work);
}

/** [A, I], whose right block records the row operations on the left one. */
export function augmented<T>(A: PolynomialMatrix<T>): PolynomialMatrix<T> {
  return A.beside(PolynomialMatrix.identity(A.field, A.rows));
}
