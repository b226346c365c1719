import {
  byArithmetic,
  decideRank,
  frequencyResponse,
  frobeniusNorm,
  markovParameters,
  normalizeFraction,
  PolymatError,
  PolynomialMatrix,
  rankTolerance,
  realizeFraction,
  residualBound,
  rightCoprimeFraction,
  roundingLevel,
  staircaseFraction,
  sum,
  type Complex,
  type Context,
  type Matrix,
  type RankOfStep,
  type RightFraction,
  type StateSpace,
} from '@polymat/poly-core';
import { relativeMisfit } from '../fitting/residual.js';

/** The ratio of one tolerance of the staircase to the next. */
const TOLERANCE_STEP = 100;

/** What a model does where it was measured. An entry is `null` at a pole. */
export type Behaviour<T> = (model: StateSpace<T>, context: Context) => (Matrix<unknown> | null)[];

export function firstMarkovParameters<T>(count: number): Behaviour<T> {
  return (model, context) => markovParameters(model, count, context);
}

export function responseAt<T>(points: readonly Complex[]): Behaviour<T> {
  return (model, context) => frequencyResponse(model, points, context);
}

/**
 * The normalized right fraction of C·(sI − A)⁻¹·B, for a model that is known to be minimal.
 *
 * In `R` and `C` its degrees rest on further rank decisions, and a tolerance that suits the data
 * may discard too much of a model. So ever smaller ones are tried, until the fraction behaves
 * like the model within the tolerance.
 */
export function fractionOfModel<T>(
  { A, B, C }: StateSpace<T>,
  behaviour: Behaviour<T>,
  context: Context,
): RightFraction<T> {
  const model = { A, B, C };
  const method = byArithmetic(A.field, {
    exact: () => normalizeFraction(rightCoprimeFraction(model, context), context),
    floating: () => bestRoundedFraction(model, behaviour, context),
  });
  return method();
}

function bestRoundedFraction<T>(
  model: StateSpace<T>,
  behaviour: Behaviour<T>,
  context: Context,
): RightFraction<T> {
  const { A, B, C } = model;
  const order = A.rows;
  const wanted = behaviour(model, context);
  const isRegular = (_: unknown, k: number): boolean => wanted[k] !== null;
  const allowed = Math.max(
    rankTolerance(order, context),
    residualBound({ size: order, condition: order }),
  );
  let best: { fraction: RightFraction<T>; misfit: number } | undefined;
  for (const tolerance of descendingTolerances(rankTolerance(order, context))) {
    const attempt = { ...context, tolerance, onRankDecision: undefined };
    const { Nr: states, Dr } = staircaseFraction(A, B, keepingEveryState(model, attempt), attempt);
    if (sum(Dr.columnDegrees()) < order) continue;
    const Nr = PolynomialMatrix.of(C).mul(states, context);
    const normalized = normalizeFraction({ Nr, Dr }, context);
    const found = behaviour(realizeFraction(normalized, { ...attempt, tolerance: 0 }), context);
    const misfit = relativeMisfit(
      found.filter(isRegular),
      wanted.filter((value) => value !== null),
    );
    if (!best || misfit < best.misfit / 2) best = { fraction: normalized, misfit };
    if (misfit <= allowed) break;
  }
  if (best) return best.fraction;
  const message = `The data do not excite all ${order} states. Lower order, or raise tolerance.`;
  throw new PolymatError('insufficient-data', message);
}

/** The fraction of G + D, from that of G. */
export function withFeedthrough<T>({ Nr, Dr }: RightFraction<T>, D: Matrix<T>): RightFraction<T> {
  return { Nr: Nr.add(PolynomialMatrix.of(D).mul(Dr)), Dr };
}

/**
 * The tolerance decides the indices, but drops no state. The model is not balanced first, since
 * that would raise an input that holds only noise to the size of the others.
 */
function keepingEveryState<T>({ A, B }: StateSpace<T>, context: Context): RankOfStep {
  const [normOfA, normOfB] = [A, B].map(frobeniusNorm);
  return (level, singularValues) => {
    if (!(singularValues[0] > 0)) return 0;
    const norm = level === 0 ? normOfB : normOfA;
    const question = { subject: 'a coupling of the staircase', size: A.rows, norm };
    return Math.max(1, decideRank(singularValues, question, context));
  };
}

function descendingTolerances(first: number): number[] {
  const tolerances: number[] = [];
  for (let tolerance = first; tolerance > roundingLevel(1); tolerance /= TOLERANCE_STEP) {
    tolerances.push(tolerance);
  }
  return [...tolerances, 0];
}
