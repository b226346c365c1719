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
  type Warning,
} from '@polymat/poly-core';
import { leadingRows, powersOfS, type LeadingRows } from '../infinity/leading-rows.js';
import { plantOf, resultFor, type Exact } from '../plant/plant.js';
import type { Series } from '../infinity/series.js';
import { findInteractor, leastOrderOf } from '../infinity/structure.js';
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
  /** In `R` and `C`, the doubts about the structure at infinity, if there are any. */
  readonly warnings?: Warning[];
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
  const taken = takeSystem(system);
  const plant = plantOf(taken.system, { rank }, context);
  const fraction = (): RightFraction<Exact> => fractionOf(taken.system, plant, context);
  const G = plant.series;
  const leading =
    method === 'column-proper'
      ? leadingRowsOfFraction(fraction(), context)
      : leadingRows(G, context);
  const isRegular =
    method === 'determinant'
      ? fallsLikeItsRows(G, fraction, leading, context)
      : constantRank(leading.Bstar, context) === G.rows;
  const { verdict, ...orders } = verdictOn(G, leading, isRegular && !G.isDeficient, context);
  return resultFor(plant, { verdict, ...leading, ...orders }) as DecouplabilityResult<T>;
}

function verdictOn<T>(
  G: Series<T>,
  { relativeDegrees }: LeadingRows<T>,
  isStatic: boolean,
  context: Context,
): Pick<DecouplabilityResult<T>, 'verdict' | 'essentialOrders' | 'precompensatorOrder'> {
  if (isStatic)
    return {
      verdict: 'static',
      essentialOrders: relativeDegrees as number[],
      precompensatorOrder: 0,
    };
  const L = findInteractor(G, context)?.L;
  if (!L) return { verdict: 'impossible', essentialOrders: null, precompensatorOrder: null };
  return {
    verdict: 'precompensator',
    essentialOrders: L.columnDegrees(),
    precompensatorOrder: leastOrderOf(L),
  };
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
  series: Series<T>,
  fraction: () => RightFraction<T>,
  { relativeDegrees }: LeadingRows<T>,
  context: Context,
): boolean {
  if (series.rows !== series.columns) {
    const message = `The method determinant needs a square plant, not one of ${describeShape(series)}. Use the method markov.`;
    throw new PolymatError('assumption', message);
  }
  const { Nr, Dr } = fraction();
  const numerator = determinant(Nr, context);
  const fall = sum(Dr.columnDegrees()) - numerator.degree;
  return !numerator.isZero() && fall === sum(relativeDegrees as number[]);
}
