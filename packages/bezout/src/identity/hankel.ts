import {
  leftCoprimeFraction,
  Matrix,
  PolynomialMatrix,
  range,
  rightCoprimeFraction,
  solveLinear,
  type Context,
  type System,
} from '@polymat/poly-core';
import { rowsOfCoefficients, unknownsUpTo, type Unknown } from '../equations/coefficient-system.js';
import {
  expand,
  polynomialPartOfProduct,
  transposeExpansion,
  type Expansion,
} from '../fractions/expansion.js';
import { joinBlocks, type PolynomialFactors } from './blocks.js';

/**
 * The identity in an exact field, from the Markov parameters. Their numbers are far shorter than
 * those of the fractions, on which the equation Xl·Dr + Yl·Nr = I would have to work.
 */
export function identityByHankel<T>(system: System<T>, context: Context): PolynomialFactors<T> {
  const { Nr, Dr } = rightCoprimeFraction(system, context);
  const { Dl, Nl } = leftCoprimeFraction(system, context);
  const [mu, nu] = [Dr.columnDegrees(), Dl.rowDegrees()];
  const expansion = expand(system, Dr.degree + Dl.degree, context);
  const left = solveForInverse(expansion, nu, mu, context);
  const right = solveForInverse(transposeExpansion(expansion), mu, nu, context);
  const [Xr, Yr] = [right.X.transpose(), right.Y.transpose()];
  // Yl·Xr − Xl·Yr = Yl·Dl⁻¹ − Dr⁻¹·Yr is both polynomial and strictly proper, so it is zero.
  return joinBlocks({ Nr, Dr, Nl, Dl, Xl: left.X, Yl: left.Y, Xr, Yr });
}

/**
 * X + Y·G = Dr⁻¹. For a Popov form, column j of Dr⁻¹ starts with eⱼ/s^μⱼ, and these first terms are
 * enough to fix a Y with column degrees below ν: they make a square, nonsingular Hankel system.
 */
function solveForInverse<T>(
  expansion: Expansion<T>,
  nu: readonly number[],
  mu: readonly number[],
  context: Context,
): Record<'X' | 'Y', PolynomialMatrix<T>> {
  const { field } = expansion.polynomial;
  const [unknowns, terms] = [below(nu), below(mu)];
  const hankel = Matrix.build(field, terms.length, unknowns.length, (t, u) =>
    expansion.markov[terms[t].power + unknowns[u].power].get(unknowns[u].row, terms[t].row),
  );
  const firstTerms = Matrix.build(field, terms.length, mu.length, (t, j) =>
    terms[t].row === j && terms[t].power === mu[j] - 1 ? field.one : field.zero,
  );
  const values = solveLinear(hankel, firstTerms, context) as Matrix<T>;
  const Y = rowsOfCoefficients(values, unknowns, nu.length);
  const constants = mu.map((degree) => (degree === 0 ? field.one : field.zero));
  const polynomialPart = PolynomialMatrix.of(Matrix.diagonal(field, constants));
  return { X: polynomialPart.sub(polynomialPartOfProduct(Y, expansion, context)), Y };
}

function below(degrees: readonly number[]): Unknown[] {
  return unknownsUpTo(range(degrees.length), Math.max(0, ...degrees)).filter(
    ({ row, power }) => power < degrees[row],
  );
}
