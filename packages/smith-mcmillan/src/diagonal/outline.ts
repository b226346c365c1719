import {
  Polynomial,
  polynomialLcm,
  tabulate,
  determinant,
  maximum,
  normalRank,
  poll,
  polynomialGcd,
  polynomialRing,
  productOf,
  RationalFunction,
  seededRandom,
  type Context,
  type PolynomialMatrix,
  type Random,
  type RationalMatrix,
} from '@polymat/poly-core';
import { project } from './projection.js';

/** What the structure of G at every point starts from: its rank, and its largest minors. */
export interface Outline<T> {
  /** G = N / denominator, with the monic least common denominator. */
  readonly N: PolynomialMatrix<T>;
  readonly denominator: Polynomial<T>;
  readonly rank: number;
  /** A polynomial multiple of the gcd of the largest nonzero minors of G, which is Π εₖ/ψₖ. */
  readonly minor: RationalFunction<T>;
  /** At most the highest degree among those minors. */
  readonly minorDegree: number;
  /** Whether G is square and nonsingular, so that both are not bounds but the values. */
  readonly isTight: boolean;
  /** Whether the denominator is known to hold all the finite poles, so that ψ₂ = 1. */
  readonly isCyclic: boolean;
}

/** Two combinations of minors seldom share a factor by chance, and then it only costs time. */
const COMBINATIONS = 2;
const MAGNITUDE = 99;

/** `states` is the order of any model of G, if one is known. */
export function outlineOf<T>(
  G: RationalMatrix<T>,
  context: Context,
  states = Infinity,
): Outline<T> {
  const { field } = G;
  const isTall = G.rows > G.columns;
  // A denominator for each row gives determinants of far lower degree than one for all.
  const byRows = clearRows(isTall ? G.transpose() : G, context);
  const denominator = polynomialLcm(field, byRows.denominators, context);
  const cofactors = byRows.denominators.map((own) => denominator.quotient(own));
  const N = cofactors.every((cofactor) => cofactor.isOne())
    ? byRows.N
    : byRows.N.map((entry, i) => entry.mul(cofactors[i]));

  const det = N.isSquare() ? determinant(byRows.N, context) : Polynomial.zero(field);
  const isTight = !det.isZero();
  const rank = isTight ? N.rows : normalRank(byRows.N, context);
  const hasFullRank = rank === N.rows;
  const scale = hasFullRank
    ? productOf(polynomialRing(field), byRows.denominators)
    : denominator.pow(rank);
  const random = seededRandom(context);
  const combinations = isTight
    ? [det]
    : tabulate(COMBINATIONS, () =>
        combinationOfMinors(hasFullRank ? byRows.N : N, rank, random, context),
      );
  const common = combinations.reduce((a, b) => polynomialGcd(a, b, context));
  return {
    N: isTall ? N.transpose() : N,
    denominator,
    rank,
    minor: RationalFunction.of(common, scale, context),
    minorDegree: maximum(combinations.map(({ degree }) => degree)) - scale.degree,
    isTight,
    isCyclic: denominator.degree === states,
  };
}

function clearRows<T>(
  G: RationalMatrix<T>,
  context: Context,
): { N: PolynomialMatrix<T>; denominators: Polynomial<T>[] } {
  if (!G.isPolynomial()) return G.clearRowDenominators(context);
  return { N: G.polynomialPart(), denominators: tabulate(G.rows, () => Polynomial.one(G.field)) };
}

/** A nonzero combination of the minors. Even in GF(2), one draw in twelve gives one. */
function combinationOfMinors<T>(
  N: PolynomialMatrix<T>,
  rank: number,
  random: Random,
  context: Context,
): Polynomial<T> {
  for (let draws = 0; ; draws++) {
    poll(context, 'combinations of minors', draws);
    const combination = determinant(project(N, rank, MAGNITUDE, random, context), context);
    if (!combination.isZero()) return combination;
  }
}
