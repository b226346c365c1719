import {
  byArithmetic,
  echelon,
  isFloatField,
  Matrix,
  poll,
  qr,
  sum,
  svd,
  type Context,
  type RankQuestion,
} from '@polymat/poly-core';
import { kernelOfDimension, rankWithin } from './numerical-rank.js';
import { memoized, stepPositions } from './steps.js';

/** The conditions M·v = 0 on the coordinates v of a polynomial column of some degree. */
export interface Conditions<T> {
  readonly M: Matrix<T>;
  /** Takes v to the leading coefficients of the column. Its norm is about 1. */
  readonly leading: Matrix<T>;
}

/**
 * The polynomial columns that fit some data, degree by degree: kernels of Toeplitz matrices for
 * Markov parameters, and of Loewner matrices for samples.
 */
export interface GradedKernel<T> {
  /** How many leading coefficients a column has. */
  readonly width: number;
  /** At this degree no condition is left. */
  readonly lastDegree: number;
  /** What ranks are decided against, in `R` and `C`. */
  readonly data: RankQuestion;
  conditions(degree: number): Conditions<T>;
}

/** The degrees of a basis with independent leading coefficients. */
export interface KernelStructure {
  /** Ascending. */
  readonly degrees: readonly number[];
  /** The dimension of the kernel at a degree. */
  dimension(degree: number): number;
}

/** One column of such a basis. */
export interface KernelColumn<T> {
  readonly degree: number;
  readonly coordinates: Matrix<T>;
}

/** The least degrees of `width` columns whose leading coefficients are independent. */
export function leastDegrees<T>(kernel: GradedKernel<T>, context: Context): KernelStructure {
  const ranks = memoized((degree) => {
    poll(context, 'degrees', degree, kernel.lastDegree);
    const { M, leading } = kernel.conditions(degree);
    const { field } = M;
    const weight = isFloatField(field) ? field.fromNumber(kernel.data.norm || 1) : field.one;
    const rank = rankWithin(M, kernel.data, context);
    const dimension = M.columns - rank;
    if (dimension === 0) return { dimension, independent: 0 };
    const stacked = rankWithin(M.above(leading.scale(weight)), kernel.data, context);
    return { dimension, independent: stacked - rank };
  });
  return {
    degrees: stepPositions((k) => ranks(k).independent, kernel.width, kernel.lastDegree - 1),
    dimension: (degree) => ranks(degree).dimension,
  };
}

/** The structure of a kernel that holds just the multiples of columns of these degrees. */
export function structureOfDegrees(degrees: readonly number[]): KernelStructure {
  return { degrees, dimension: (k) => sum(degrees.map((degree) => Math.max(0, k + 1 - degree))) };
}

/** Columns of the given degrees, whose leading coefficients are independent. */
export function independentColumns<T>(
  kernel: Pick<GradedKernel<T>, 'conditions'>,
  structure: KernelStructure,
  context: Context,
): KernelColumn<T>[] {
  const columns: KernelColumn<T>[] = [];
  let taken: Matrix<T> | undefined;
  for (const degree of new Set(structure.degrees)) {
    const { M, leading } = kernel.conditions(degree);
    const count = structure.degrees.filter((other) => other === degree).length;
    const basis = kernelOfDimension(M, Math.max(structure.dimension(degree), count), context);
    taken ??= leading.selectColumns([]);
    const newDirections = byArithmetic(M.field, {
      exact: firstDirections,
      floating: farthestDirections,
    });
    const choice = newDirections(taken, leading.mul(basis, context), count, context);
    const chosen = basis.mul(choice, context);
    taken = taken.beside(leading.mul(chosen, context));
    for (let j = 0; j < count; j++) {
      columns.push({ degree, coordinates: chosen.selectColumns([j]) });
    }
  }
  return columns;
}

/** Selects the first `count` candidates that are independent of the columns already taken. */
function firstDirections<T>(
  taken: Matrix<T>,
  candidates: Matrix<T>,
  count: number,
  context: Context,
): Matrix<T> {
  const { field } = candidates;
  const pivots = echelon(taken.beside(candidates), context).pivots.slice(taken.columns);
  return Matrix.build(field, candidates.columns, count, (i, j) =>
    i === pivots[j] - taken.columns ? field.one : field.zero,
  );
}

/** The `count` combinations of the candidates that lie farthest from the columns already taken. */
function farthestDirections<T>(
  taken: Matrix<T>,
  candidates: Matrix<T>,
  count: number,
  context: Context,
): Matrix<T> {
  const complement = qr(taken, { full: true }, context).Q.sliceColumns(taken.columns);
  const outside = complement.conjugateTranspose().mul(candidates, context);
  return svd(outside, {}, context).V.sliceColumns(0, count);
}
