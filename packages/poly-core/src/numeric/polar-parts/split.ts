import type { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { companionModel } from '../../algebra/state-space/companion-model.js';
import { minimalPart } from '../../algebra/state-space/kalman.js';
import type { Model } from '../../algebra/state-space/model.js';
import type { SplitSystem } from '../../algebra/state-space/split.js';
import type { Context } from '../../base/runtime/context.js';
import { floatField } from '../dense/dense.js';
import { withoutCancelled } from '../ranks/noise.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { polarModel } from './polar-model.js';

/** `splitMatrix` in `R` and `C`. */
export function floatSplitMatrix<T>(G: RationalMatrix<T>, context: Context): SplitSystem<T> {
  const { field, rows, columns } = G;
  const parts = G.entries.map((entry) => splitEntry(entry, context));
  const entries = parts.map(({ quotient }) => quotient);
  const polynomial = new PolynomialMatrix(field, { rows, columns, entries });
  const D = polynomial.coefficient(0);
  const rest = G.map((_, i, j) => parts[i * columns + j].rest);
  return { proper: realize(rest, D, context), improper: polynomial.sub(PolynomialMatrix.of(D)) };
}

/**
 * Companion blocks hold the coefficients without error, and the structure at infinity. But at high
 * degrees they are too ill-conditioned for a staircase to find the common poles of rounded entries.
 * Then Gilbert's realization, from the partial fractions, has fewer states and is taken.
 */
function realize<T>(G: RationalMatrix<T>, D: Matrix<T>, context: Context): Model<T> {
  const companion = companionModel(G, D, context);
  if (companion.A.rows < 2) return companion;
  // Only rounding is at stake here. A wider tolerance acts in `minimalPart`.
  const rounding = { ...context, tolerance: undefined };
  const polar = polarModel(G, rounding);
  const trial = { ...rounding, onRankDecision: undefined, referee: false };
  if (!polar || polar.A.rows >= minimalPart(companion, trial).A.rows) return companion;
  const [A, B, C] = [polar.A, polar.B, polar.C].map((M) => M.toMatrix(G.field));
  return { A, B, C, D };
}

/** n/d = q + (n − q·d)/d. A coefficient is zero if it is below the tolerance beside its own terms. */
function splitEntry<T>(
  { numerator, denominator }: RationalFunction<T>,
  context: Context,
): { quotient: Polynomial<T>; rest: RationalFunction<T> } {
  const field = floatField(numerator.field);
  const { quotient, remainder } = numerator.divide(denominator);
  const sizes = (p: Polynomial<T>): Polynomial<T> =>
    p.map(field, (a) => field.fromNumber(field.abs(a)));
  const terms = sizes(quotient).mul(sizes(denominator));
  const tolerance = rankTolerance(numerator.degree + 1, context);
  return {
    quotient: withoutCancelled(quotient, terms.shift(-denominator.degree), tolerance),
    rest: RationalFunction.ofCoprime(withoutCancelled(remainder, terms, tolerance), denominator),
  };
}
