import {
  extendedGcd,
  factor,
  Matrix,
  poll,
  Polynomial,
  RationalMatrix,
  tabulate,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { smithMcMillan } from '@polymat/smith-mcmillan';
import { jacobsonMatrix, type ElementaryDivisor, type JacobsonModel } from './blocks.js';

/** h·gᵀ/pᵏ, with columns h and g that p does not divide. */
interface RankOneTerm<T> extends ElementaryDivisor<T> {
  readonly h: PolynomialMatrix<T>;
  readonly g: PolynomialMatrix<T>;
}

/**
 * A minimal model in Jacobson form of the proper part of G, over `Q` or `GF(p)`. Partial fractions
 * and Smith–McMillan forms split G into terms of rank one, and each gives one block.
 * Ito, Schmale and Wimmer (2001), §4 and §5.
 */
export function realizeBySmithMcMillan<T>(
  G: RationalMatrix<T>,
  context: Context,
): JacobsonModel<T> {
  const { field } = G;
  const { N, denominator } = G.strictlyProperPart().clearDenominators(context);
  const terms = factor(denominator, context).factors.flatMap(({ factor: p, multiplicity }) => {
    const modulus = p.pow(multiplicity);
    const inverse = extendedGcd(denominator.quotient(modulus), modulus, context).x;
    const numerator = N.map((entry) => entry.mul(inverse).remainder(modulus));
    return rankOneTerms(numerator, p, multiplicity, context);
  });
  const elementaryDivisors = terms.map((term) => ({ factor: term.factor, power: term.power }));
  return {
    A: jacobsonMatrix(field, elementaryDivisors),
    B: Matrix.zeros(field, 0, G.columns).above(
      ...terms.flatMap((term) => inputRows(term, context)),
    ),
    C: Matrix.zeros(field, G.rows, 0).beside(...terms.flatMap((term) => digitsOf(term.h, term))),
    D: G.polynomialPart().coefficient(0),
    elementaryDivisors,
  };
}

/**
 * The terms of N/pˡ that have a pole; (5.5). With U·G·V = S, column i of G·V is Sᵢᵢ times that of
 * U⁻¹, and row i of U·G is Sᵢᵢ times that of V⁻¹, so neither inverse is needed.
 */
function rankOneTerms<T>(
  N: PolynomialMatrix<T>,
  p: Polynomial<T>,
  multiplicity: number,
  context: Context,
): RankOneTerm<T>[] {
  const G = RationalMatrix.over(N, p.pow(multiplicity), context);
  const { U, V, numerators, denominators } = smithMcMillan(G, {}, context);
  return denominators.flatMap((denominator, i) => {
    poll(context, 'terms of rank one', i, denominators.length);
    const power = denominator.degree / p.degree;
    if (power === 0) return [];
    const excess = p.pow(multiplicity - power);
    const h = N.mul(V.selectColumns([i]), context).map((entry) => entry.quotient(excess));
    const row = U.selectRows([i]).mul(N, context);
    const g = row.transpose().map((entry) => entry.quotient(excess.mul(numerators[i])));
    return [{ factor: p, power, h, g }];
  });
}

/** The coefficients H₀, …, Hₖ₋₁ of the digits of a column h = h₀ + h₁·p + …; (4.4) to (4.6). */
function digitsOf<T>(
  column: PolynomialMatrix<T>,
  { factor: p, power }: ElementaryDivisor<T>,
): Matrix<T>[] {
  let rest = column.entries;
  return tabulate(power, () => {
    const parts = rest.map((entry) => entry.divide(p));
    rest = parts.map(({ quotient }) => quotient);
    return Matrix.build(p.field, column.rows, p.degree, (i, k) =>
      parts[i].remainder.coefficient(k),
    );
  });
}

/** Gₖ₋₁ᵀ, …, G₀ᵀ, where the digits of g are Gᵢ·M; (4.9). */
function inputRows<T>(term: RankOneTerm<T>, context: Context): Matrix<T>[] {
  const { field, degree } = term.factor;
  // The inverse of the matrix M of (4.2) is the Hankel matrix of the Markov parameters of 1/p.
  const series = Polynomial.monomial(field, 2 * degree - 1).quotient(term.factor);
  const inverse = Matrix.build(field, degree, degree, (i, j) =>
    series.coefficient(2 * degree - 2 - i - j),
  );
  return digitsOf(term.g, term)
    .map((digit) => inverse.mul(digit.transpose(), context))
    .reverse();
}
