import type { Context } from '../../base/runtime/context.js';
import type { Matrix } from '../matrices/matrix.js';
import { minorBound, pencilBound } from '../modular/bounds.js';
import { liftWithinBound } from '../modular/lifting.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { residueDeterminant } from '../residues/echelon.js';
import { residueCharacteristicPolynomial } from '../residues/hessenberg.js';
import { stackOfConstants } from '../residues/stack.js';
import { withResidues } from './modular-echelon.js';

export function modularConstantDeterminant<T>(A: Matrix<T>, context: Context): T {
  const [determinant] = liftWithinBound(
    A.field,
    {
      inputs: [A.entries],
      bound: () => minorBound(A.field, stackOfConstants(A)),
      compute: ([entries], p) =>
        Float64Array.of(residueDeterminant(withResidues(A, entries), p, context)),
    },
    context,
  );
  return determinant;
}

export function modularCharacteristicPolynomial<T>(A: Matrix<T>, context: Context): Polynomial<T> {
  const coefficients = liftWithinBound(
    A.field,
    {
      inputs: [A.entries],
      bound: () => pencilBound(A.field, stackOfConstants(A)),
      compute: ([entries], p) =>
        residueCharacteristicPolynomial(withResidues(A, entries), p, context),
    },
    context,
  );
  return new Polynomial(A.field, coefficients);
}
