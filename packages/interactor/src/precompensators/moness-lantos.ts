import { unimodularInverse } from '@polymat/bezout';
import {
  constantInverse,
  maximum,
  PolymatError,
  Polynomial,
  PolynomialMatrix,
  polynomialRing,
  productOf,
  range,
  reduce,
  sum,
  type Context,
  type RightFraction,
} from '@polymat/poly-core';
import { powersOfS } from '../infinity/leading-rows.js';
import { aboveConstant, mapTerms, multiplySeries, overPowers } from '../infinity/series.js';
import { indicesOf, triangularInteractor } from '../infinity/structure.js';
import { polesInField, type Problem } from './design.js';
import { leastIntegrators } from './integrators.js';

/**
 * Algorithm 1: Gc = U⁻¹·Q⁻¹. X makes the numerator of G = R·P⁻¹ into I·sˡ + lower terms, and the
 * unimodular U makes P·X row reduced.
 */
export function columnProperDesign<T>(problem: Problem<T>, context: Context): RightFraction<T> {
  const { Nr, Dr } = problem.fraction();
  const method = problem.reduction;
  const square = Nr.above(PolynomialMatrix.of(problem.completion).mul(Dr, context));
  const { R, U: X1, degrees } = reduce(square, { side: 'column', method }, context);
  const X2 = powersOfS(
    R.field,
    degrees.map((degree) => R.degree - degree),
  );
  const X3 = constantInverse(R.leadingColumnCoefficients(), context);
  const X = X1.mul(X2, context).mul(X3, context);
  const { U } = reduce(Dr.mul(X, context), { method }, context);
  return overLeastDiagonal(problem, unimodularInverse(U, {}, context).inverse, context);
}

/** Algorithm 2: Gc = N·Q⁻¹, where N is the right interactor with each column freed of powers of s. */
export function interactorDesign<T>(problem: Problem<T>, context: Context): RightFraction<T> {
  const L = rightInteractor(problem, context);
  const lowest = range(L.columns).map((j) =>
    range(L.degree + 1).findIndex((k) => !L.selectColumns([j]).coefficient(k).isZero()),
  );
  return overLeastDiagonal(
    problem,
    L.map((entry, _, j) => entry.shift(-lowest[j])),
    context,
  );
}

/** Algorithm 3: the right interactor over s^max fᵢ. */
export function integratorDesign<T>(problem: Problem<T>, context: Context): RightFraction<T> {
  const refuse = (cause: string): PolymatError =>
    new PolymatError(
      'assumption',
      `The method integrator ${cause}. Use the method auto with the pole 0.`,
    );
  if (problem.completion.rows > 0) throw refuse('needs a square plant');
  const L = rightInteractor(problem, context);
  const power = maximum(indicesOf(L));
  if (L.degree > power) throw refuse('gives an improper precompensator for this plant');
  return {
    Nr: L,
    Dr: powersOfS(
      L.field,
      range(L.rows).map(() => power),
    ),
  };
}

function rightInteractor<T>({ G, completion }: Problem<T>, context: Context): PolynomialMatrix<T> {
  const transposed = mapTerms(aboveConstant(G, completion), (M) => M.transpose());
  return triangularInteractor(transposed, context).L.transpose();
}

/**
 * N·Q⁻¹ for the diagonal Q of least degree that makes it proper and B* of full rank. The column
 * degrees of N make it proper, and what else is needed is a diagonal precompensator.
 */
function overLeastDiagonal<T>(
  problem: Problem<T>,
  N: PolynomialMatrix<T>,
  context: Context,
): RightFraction<T> {
  const { field } = N;
  const least = N.columnDegrees();
  const G = multiplySeries(
    aboveConstant(problem.G, problem.completion),
    overPowers(N, least),
    context,
  );
  const degrees = leastIntegrators(G, context).counts.map((count, j) => count + least[j]);
  const factors = polesInField(problem, sum(degrees)).map((pole) => Polynomial.linear(field, pole));
  const diagonal = degrees.map((degree) =>
    productOf(polynomialRing(field), factors.splice(0, degree)),
  );
  return { Nr: N, Dr: PolynomialMatrix.diagonal(field, diagonal) };
}
