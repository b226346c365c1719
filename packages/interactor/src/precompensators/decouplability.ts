import {
  constantInverse,
  constantRank,
  describeShape,
  determinant,
  maximum,
  PolymatError,
  requireChoice,
  requireNoMisspeltOptions,
  sum,
  takeSystem,
  type Context,
  type Matrix,
  type RightFraction,
  type SystemLike,
} from '@polymat/poly-core';
import { round, type Work } from '../arithmetic/arithmetic.js';
import { leadingRows, powersOfS, type LeadingRows } from '../infinity/leading-rows.js';
import { plantOf, type Plant } from '../infinity/plant.js';
import type { Series } from '../infinity/series.js';
import { findInteractor, leastOrderOf } from '../interactors/structure.js';
import { fractionOf } from './fraction.js';

/** The options of `decouplability`. */
export interface DecouplabilityOptions {
  /** The normal rank of the plant, if it is known. A plant of deficient rank then costs less. */
  readonly rank?: number;
  readonly method?: 'auto' | 'markov' | 'column-proper' | 'determinant';
}

/** The result of `decouplability`. */
export interface DecouplabilityResult<T> {
  /**
   * What makes the loop diagonal: `static` state feedback, if B* has full row rank; a
   * `precompensator` and state feedback, if only G has; and otherwise it is `impossible`.
   */
  readonly verdict: 'static' | 'precompensator' | 'impossible';
  /** Row i of G falls off like s^−rᵢ. A zero row has `null`. */
  readonly relativeDegrees: (number | null)[];
  /** lim diag(s^rᵢ)·G */
  readonly Bstar: Matrix<T>;
  /** The least relative degrees of a decoupled loop. */
  readonly essentialOrders: number[] | null;
  /** The least order of a precompensator. */
  readonly precompensatorOrder: number | null;
}

/**
 * Whether state feedback that keeps all inputs in use can make a proper plant diagonal. Falb and
 * Wolovich's test, as in Wang (1970), theorem 1.
 */
export function decouplability<T>(
  system: SystemLike<T>,
  options: DecouplabilityOptions = {},
  context: Context = {},
): DecouplabilityResult<T> {
  requireNoMisspeltOptions('decouplability', options, ['rank', 'method']);
  const { rank, method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'markov', 'column-proper', 'determinant']);
  const plant = plantOf(takeSystem(system).system, context);
  const G = withKnownRank(plant.series, rank);
  const leading =
    method === 'column-proper'
      ? leadingRowsOfFraction(fractionOf(plant, context), context)
      : leadingRows(G, context);
  const { relativeDegrees } = leading;
  const rows = { relativeDegrees, Bstar: round(plant.arithmetic, leading.Bstar) };
  const isStatic =
    method === 'determinant'
      ? fallsLikeItsRows(plant, leading, context)
      : constantRank(leading.Bstar, context) === G.rows;
  if (isStatic) {
    return {
      verdict: 'static',
      ...rows,
      essentialOrders: relativeDegrees as number[],
      precompensatorOrder: 0,
    };
  }
  const L = (rank ?? G.rows) < G.rows ? undefined : findInteractor(G, context)?.L;
  return L
    ? {
        verdict: 'precompensator',
        ...rows,
        essentialOrders: L.columnDegrees(),
        precompensatorOrder: leastOrderOf(L),
      }
    : { verdict: 'impossible', ...rows, essentialOrders: null, precompensatorOrder: null };
}

/** If G has full row rank, so has every choice of its rows. */
export function withKnownRank<T>(G: Series<T>, rank: number | undefined): Series<T> {
  return rank === G.rows ? { ...G, rankOf: (rows) => rows.length } : G;
}

/** B* from the terms of diag(s^rᵢ)·Nr at the column degrees of Dr. Moness and Lantos, theorem 1. */
function leadingRowsOfFraction<T>({ Nr, Dr }: RightFraction<T>, context: Context): LeadingRows<T> {
  const degrees = Dr.columnDegrees();
  const relativeDegrees = Nr.toArray().map((row) => {
    const growth = maximum(
      row.map((entry, j) => (entry.isZero() ? -Infinity : entry.degree - degrees[j])),
    );
    return growth === -Infinity ? null : Math.abs(growth);
  });
  const raised = powersOfS(
    Nr.field,
    relativeDegrees.map((degree) => degree ?? 0),
  ).mul(Nr, context);
  const inverse = constantInverse(Dr.leadingColumnCoefficients(), context);
  return {
    relativeDegrees,
    Bstar: raised.leadingColumnCoefficients(degrees).mul(inverse, context),
  };
}

/** Whether det G falls off like s^−Σrᵢ. Wang (1970), lemma 1. */
function fallsLikeItsRows<T>(
  plant: Plant<T>,
  { relativeDegrees }: LeadingRows<Work>,
  context: Context,
): boolean {
  const { series } = plant;
  if (series.rows !== series.columns) {
    const message = `The method determinant needs a square plant, not one of ${describeShape(series)}. Use the method markov.`;
    throw new PolymatError('assumption', message);
  }
  const { Nr, Dr } = fractionOf(plant, context);
  const numerator = determinant(Nr, context);
  const fall = sum(Dr.columnDegrees()) - numerator.degree;
  return !numerator.isZero() && fall === sum(relativeDegrees as number[]);
}
