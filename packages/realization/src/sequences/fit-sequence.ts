import {
  decideRank,
  markovParameters,
  maximum,
  range,
  rankTolerance,
  realizeFraction,
  sum,
  type Context,
  type FloatField,
  type RightFraction,
  type StateSpace,
} from '@polymat/poly-core';
import {
  explainsData,
  estimateOrder,
  requireFittableOrder,
  orderTooHigh,
  type OrderOptions,
} from '../fitting/order.js';
import { largestNorm, relativeMisfit } from '../fitting/residual.js';
import { fractionOfModel, firstMarkovParameters } from '../fractions/of-model.js';
import { structureOfDegrees, type KernelStructure } from '../kernels/graded-kernel.js';
import { controllabilityStructure, essentialFraction } from './essential.js';
import {
  determinedExtent,
  factorHankel,
  hankelSvd,
  truncateHankel,
  type HankelSvd,
} from './ho-kalman.js';
import type { Sequence } from './sequence.js';

/** From this many terms on, the most nearly square Hankel matrix has room for any useful order. */
const MANY_TERMS = 100;

export type SequenceMethod = 'auto' | 'essential' | 'ho-kalman';

/** A strictly proper model of least order for some Markov parameters. */
export interface SequenceModel<T> {
  readonly model: StateSpace<T>;
  /** Its normalized fraction, if the method yields one. */
  readonly fraction?: RightFraction<T>;
}

export interface SequenceFit<T> extends SequenceModel<T> {
  readonly singularValues: number[];
  readonly residual: number;
  /** Whether the order was taken at a gap in the singular values. */
  readonly isEstimated: boolean;
}

/** The model of least order in an exact field. */
export function solveSequence<T>(
  markov: Sequence<T>,
  method: SequenceMethod,
  context: Context,
): SequenceModel<T> {
  if (method === 'ho-kalman') {
    return { model: factorHankel(markov, determinedExtent(markov, undefined, context), context) };
  }
  return fromEssentialPolynomials(
    markov,
    controllabilityStructure(markov, undefined, context),
    context,
  );
}

/**
 * The model of least order in `R` or `C`. One large Hankel matrix decides the order, since it
 * averages the noise best. Only if its model misses the data, which are then too few for it, do
 * the ranks of all the Toeplitz matrices decide.
 */
export function fitSequence<T>(
  field: FloatField<T>,
  markov: Sequence<T>,
  options: OrderOptions & { readonly method: SequenceMethod },
  context: Context,
): SequenceFit<T> {
  const { method, order: given } = options;
  const central = hankelSvd(markov, Math.ceil(markov.length / 2), context);
  const hankel = withRoomFor(given, markov, central, context);
  const rank = rankOf(hankel, context);
  const room = roomOf(markov, hankel.blockRows);
  const isCutOff = markov[markov.length - 1].isZero();
  const spectrum = { values: hankel.singularValues, rank, samples: markov.length, isCutOff };
  const estimate = estimateOrder(spectrum, options, context);

  const rated = (found: SequenceModel<T>): SequenceFit<T> => ({
    ...found,
    singularValues: central.singularValues,
    residual: relativeMisfit(markovParameters(found.model, markov.length, context), markov),
    isEstimated: estimate !== undefined,
  });
  const byMethod = (fit: SequenceFit<T>): SequenceFit<T> => {
    if (method !== 'essential') return fit;
    const { Dr } = fractionOfModel(fit.model, firstMarkovParameters(markov.length), context);
    const structure = structureOfDegrees(Dr.columnDegrees());
    return rated(fromEssentialPolynomials(markov, structure, context));
  };

  const wanted = given ?? (estimate === undefined ? rank : Math.min(estimate, room));
  requireFittableOrder(Math.min(wanted, rank));
  const truncated =
    wanted <= Math.min(rank, room)
      ? rated({ model: truncateHankel(field, markov, hankel, wanted, context) })
      : undefined;
  const norm = central.singularValues[0] ?? 0;
  if (truncated) {
    const threshold = rankTolerance(sizeOf(hankel), context) * norm;
    const error = truncated.residual * largestNorm(markov);
    const isSettled = given !== undefined || estimate !== undefined;
    if (isSettled || explainsData(error, threshold, { rank, room })) return byMethod(truncated);
  }

  const whole = rated(byToeplitzRanks(field, markov, method, norm, context));
  if (given !== undefined && given !== whole.model.A.rows) {
    throw orderTooHigh(given, whole.model.A.rows, 'Markov parameters');
  }
  return truncated && truncated.residual < whole.residual ? byMethod(truncated) : whole;
}

function fromEssentialPolynomials<T>(
  markov: Sequence<T>,
  structure: KernelStructure,
  context: Context,
): SequenceModel<T> {
  const fraction = essentialFraction(markov, structure, context);
  return { model: realizeFraction(fraction, context), fraction };
}

function byToeplitzRanks<T>(
  field: FloatField<T>,
  markov: Sequence<T>,
  method: SequenceMethod,
  norm: number,
  context: Context,
): SequenceModel<T> {
  const structure = controllabilityStructure(markov, norm, context);
  const order = sum(structure.degrees);
  requireFittableOrder(order);
  if (method !== 'ho-kalman') return fromEssentialPolynomials(markov, structure, context);
  const { blockRows } = determinedExtent(markov, norm, context);
  const hankel = hankelSvd(markov, Math.max(blockRows, 1), context);
  const visible = Math.min(order, hankel.singularValues.filter((value) => value > 0).length);
  return { model: truncateHankel(field, markov, hankel, visible, context) };
}

/** The central Hankel matrix, unless it is too small for the order and another shape is larger. */
function withRoomFor<T>(
  order: number | undefined,
  markov: Sequence<T>,
  central: HankelSvd<T>,
  context: Context,
): HankelSvd<T> {
  const room = roomOf(markov, central.blockRows);
  const needed = order ?? (markov.length < MANY_TERMS ? rankOf(central, context) : 0);
  if (needed < room) return central;
  const rooms = range(markov.length + 1).map((blockRows) => roomOf(markov, blockRows));
  const most = maximum(rooms);
  return most > room ? hankelSvd(markov, rooms.indexOf(most), context) : central;
}

/** The highest order that a Hankel matrix can give: one block column is spent on the shift. */
function roomOf<T>(markov: Sequence<T>, blockRows: number): number {
  return Math.min(blockRows * markov[0].rows, (markov.length - blockRows) * markov[0].columns);
}

function sizeOf<T>({ U, V }: HankelSvd<T>): number {
  return Math.max(U.rows, V.rows);
}

function rankOf<T>(hankel: HankelSvd<T>, context: Context): number {
  const question = { subject: 'the Hankel matrix of Markov parameters', size: sizeOf(hankel) };
  return decideRank(hankel.singularValues, question, context);
}
