import type { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { companionModel } from '../../algebra/state-space/companion-model.js';
import { minimalPart } from '../../algebra/state-space/kalman.js';
import { completeModel, type Model } from '../../algebra/state-space/model.js';
import type { SplitSystem } from '../../algebra/state-space/split.js';
import { maximum } from '../../base/arrays/sequences.js';
import type { Context, RankDecision } from '../../base/runtime/context.js';
import { floatField } from '../dense/dense.js';
import { backwardDifference } from '../evaluation/difference.js';
import { sampleModel } from '../evaluation/resolvent.js';
import { highestDegree, rootScales } from '../evaluation/root-scales.js';
import { pointsAt, sampleMatrix } from '../evaluation/samples.js';
import { withoutCancelled } from '../ranks/noise.js';
import { rankTolerance, residualBound } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';
import { polarModel } from './polar-model.js';

/** The default, and then two and one digits above the rounding of a double. */
const TOLERANCES = [undefined, 100 * Number.EPSILON, 10 * Number.EPSILON];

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
  const polar = accuratePolarModel(G, context);
  const trial = { ...context, tolerance: undefined, onRankDecision: undefined, referee: false };
  if (!polar || polar.A.rows >= minimalPart(companion, trial).A.rows) return companion;
  return { ...polar, D };
}

/**
 * A residue may be within the default tolerance of zero at its own pole, and still count at other
 * frequencies. So the threshold falls towards ε until the model has the response of G. Only rounding
 * is at stake here: a given tolerance acts in `minimalPart`.
 */
function accuratePolarModel<T>(G: RationalMatrix<T>, context: Context): Model<T> | undefined {
  const field = floatField(G.field);
  const points = rootScales(field, [G]).map((radius) => pointsAt(radius)[0]);
  const wanted = points.map((point) => sampleMatrix(field, G, point, complexes));
  for (const tolerance of TOLERANCES) {
    const decisions: RankDecision[] = [];
    const onRankDecision = (decision: RankDecision): number => decisions.push(decision);
    const part = polarModel(G, { ...context, tolerance, onRankDecision });
    if (!part) return undefined;
    const [A, B, C] = [part.A, part.B, part.C].map((M) => M.toMatrix(field));
    const model = completeModel({ A, B, C });
    const { sample } = sampleModel(model, context);
    const errors = points.map((point, k) => backwardDifference(sample(point), wanted[k]) ?? 0);
    if (maximum(errors) > residualBound({ size: Math.max(A.rows, highestDegree(G)) })) continue;
    for (const decision of decisions) context.onRankDecision?.(decision);
    return model;
  }
  return undefined;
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
