import type { Context } from '../../base/runtime/context.js';
import type { CramerSolution } from '../cramer/cramer.js';
import { productOf } from '../fields/arithmetic.js';
import { bareiss } from '../linear/bareiss.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { multivariateRing } from '../multivariate/multivariate-polynomial.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { clearParameters, fieldOf, restoreParameters, type Parametric } from './fraction-free.js';
import type { ParameterFraction } from './parameters.js';

type ParametricMatrix<Base> = PolynomialMatrix<ParameterFraction<Base>>;

/** `cramer` with parameters: Bareiss's elimination on the rows with their denominators cleared. */
export function parametricCramer<Base>(
  A: ParametricMatrix<Base>,
  B: ParametricMatrix<Base>,
  context: Context,
): CramerSolution<ParameterFraction<Base>> | null {
  const field = fieldOf(A);
  const ring = multivariateRing(field.base, field.parameters.length + 1);
  const cleared = A.beside(B)
    .toArray()
    .map((row) => clearParameters(field, row, context));
  const rows = cleared.map(({ numerators }) => numerators);
  const { determinant, product } = bareiss(ring, (a, b) => a.quotient(b), rows, context);
  if (determinant.isZero()) return null;
  const scale = productOf(
    ring,
    cleared.map(({ denominator }) => denominator),
  );
  const restore = (p: typeof scale): Parametric<Base> => restoreParameters(field, p, scale);
  const N = PolynomialMatrix.from(
    field,
    product.map((row) => row.map(restore)),
    B.columns,
  );
  return { N, determinant: restore(determinant) };
}

/** `determinant` with parameters. */
export function parametricDeterminant<Base>(
  A: ParametricMatrix<Base>,
  context: Context,
): Parametric<Base> {
  const solution = parametricCramer(A, A.sliceColumns(0, 0), context);
  return solution?.determinant ?? Polynomial.zero(A.field);
}
