import {
  blockHankel,
  echelon,
  leastSquares,
  Matrix,
  maximum,
  PolymatError,
  range,
  roundingLevel,
  svd,
  type Context,
  type FloatField,
  type StateSpace,
  type Svd,
} from '@polymat/poly-core';
import { controllabilityStructure } from './essential.js';
import { fullHankel, transposeEach, type Sequence } from './sequence.js';

/** The SVD of a Hankel matrix that holds all the terms. */
export interface HankelSvd<T> extends Svd<T> {
  readonly blockRows: number;
}

/** The least block sizes of a Hankel matrix whose rank is the order. */
export interface HankelExtent {
  /** The largest observability index. */
  readonly blockRows: number;
  /** The largest controllability index. */
  readonly blockColumns: number;
}

/** The extent for a sequence that determines its model. Refuses any other with `assumption`. */
export function determinedExtent<T>(
  markov: Sequence<T>,
  norm: number | undefined,
  context: Context,
): HankelExtent {
  const [blockRows, blockColumns] = [transposeEach(markov), markov].map((terms) =>
    maximum(controllabilityStructure(terms, norm, context).degrees, 0),
  );
  requireUnique(markov.length, blockRows + blockColumns);
  return { blockRows, blockColumns };
}

/** Refuses with `assumption` if the model needs more terms than there are to be unique. */
export function requireUnique(count: number, needed: number): void {
  if (needed <= count) return;
  const message =
    `The method ho-kalman needs Markov parameters that determine the model: here ${needed}, ` +
    `but there are ${count}. The method essential takes any number.`;
  throw new PolymatError('assumption', message);
}

/**
 * Ho and Kalman's algorithm in an exact field: H = O·R, with R in echelon form. The columns of R
 * are B, A·B, …, so A takes its unit columns to those one block on.
 */
export function factorHankel<T>(
  markov: Sequence<T>,
  { blockRows, blockColumns }: HankelExtent,
  context: Context,
): StateSpace<T> {
  const { rows: outputs, columns: inputs } = markov[0];
  const H = blockHankel(markov, Math.max(blockRows, 1), blockColumns + 1);
  const { R, pivots } = echelon(H, context);
  return {
    A: R.selectColumns(pivots.map((pivot) => pivot + inputs)),
    B: R.sliceColumns(0, inputs),
    C: H.select(range(outputs), pivots),
  };
}

export function hankelSvd<T>(
  markov: Sequence<T>,
  blockRows: number,
  context: Context,
): HankelSvd<T> {
  return { ...svd(fullHankel(markov, blockRows, context), {}, context), blockRows };
}

/**
 * The same algorithm in `R` and `C`, on the leading singular values: O = U·√Σ and R = √Σ·Vᴴ, and A
 * shifts the block columns of R in the least-squares sense. The model is nearly balanced.
 */
export function truncateHankel<T>(
  field: FloatField<T>,
  markov: Sequence<T>,
  hankel: Svd<T>,
  order: number,
  context: Context,
): StateSpace<T> {
  const { rows: outputs, columns: inputs } = markov[0];
  const roots = hankel.singularValues.slice(0, order).map((x) => field.fromNumber(Math.sqrt(x)));
  const V = hankel.V.sliceColumns(0, order);
  // The order is decided, so only rounding may lower the rank here.
  const rounding = { ...context, tolerance: roundingLevel(order), onRankDecision: undefined };
  const shift = leastSquares(V.sliceRows(0, V.rows - inputs), V.sliceRows(inputs), rounding);
  return {
    A: shift.conjugateTranspose().map((a, i, j) => field.mul(a, field.div(roots[i], roots[j]))),
    B: Matrix.diagonal(field, roots).mul(V.sliceRows(0, inputs).conjugateTranspose()),
    C: hankel.U.select(range(outputs), range(order)).mul(Matrix.diagonal(field, roots)),
  };
}
