import {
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
  type Polynomial,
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
}

/** Two combinations of minors seldom share a factor by chance, and then it only costs time. */
const COMBINATIONS = 2;
const MAGNITUDE = 99;

export function outlineOf<T>(G: RationalMatrix<T>, context: Context): Outline<T> {
  const { field } = G;
  const { N, denominator } = G.clearDenominators(context);
  // A denominator for each row gives determinants of far lower degree than one for all.
  const wide = G.rows <= G.columns ? G : G.transpose();
  const byRows = wide.clearRowDenominators(context);
  const rank = normalRank(byRows.N, context);
  const isTight = rank === G.rows && rank === G.columns;

  const hasFullRank = rank === wide.rows;
  const scale = hasFullRank
    ? productOf(polynomialRing(field), byRows.denominators)
    : denominator.pow(rank);
  const random = seededRandom(context);
  const combinations = Array.from({ length: isTight ? 1 : COMBINATIONS }, () =>
    combinationOfMinors(hasFullRank ? byRows.N : N, rank, random, context),
  );
  const common = combinations.reduce((a, b) => polynomialGcd(a, b, context));
  return {
    N,
    denominator,
    rank,
    minor: RationalFunction.of(common, scale, context),
    minorDegree: maximum(combinations.map(({ degree }) => degree)) - scale.degree,
    isTight,
  };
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
