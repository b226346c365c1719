import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import { ascending, complement, range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { balanceCoefficients } from '../balancing/polynomial-matrix.js';
import { Dense } from '../dense/dense.js';
import { blocksOf } from '../dense/dense-model.js';
import { pencilSpectrum } from '../orthogonal/eigenvalues.js';
import { ontoAxis } from '../ranks/noise.js';
import { decideRank } from '../ranks/rank-rule.js';
import { noBorder } from '../reductions/bordered.js';
import { estimatePencilSpectrum, scaleEstimates } from '../roots/estimates.js';
import { complexes } from '../scalars/arithmetic.js';
import { deflate, pencilNorms, repeat, type Pencil } from './deflation.js';
import { modelZeros } from './model-zeros.js';

/** The Kronecker structure of sE − A, but for the sizes of its finite Jordan blocks. */
export interface PencilStructure {
  /** The finite ones, each as often as it counts; sorted as by `eigenvalues`. */
  readonly eigenvalues: Complex[];
  /** The normal rank. */
  readonly rank: number;
  /** k for each block of (k + 1) × k, ascending. */
  readonly leftIndices: number[];
  /** k for each block of k × (k + 1), ascending. */
  readonly rightIndices: number[];
  /** The sizes of the Jordan blocks at infinity, ascending. */
  readonly infiniteBlocks: number[];
}

/**
 * The structure of a pencil sE − A of any shape and rank, in `R` or `C`. Its infinite and singular
 * parts are deflated first, so an infinite eigenvalue never shows as a huge one.
 */
export function pencilStructure<T>(
  A: Matrix<T>,
  E: Matrix<T>,
  context: Context = {},
): PencilStructure {
  return structureOfPencil(A, E, false, context);
}

/** `pencilStructure`, with error bounds for the eigenvalues if asked for. */
export function structureOfPencil<T>(
  A: Matrix<T>,
  E: Matrix<T>,
  withErrors: boolean,
  context: Context,
): PencilStructure {
  requireShape('E', E, A);
  const { coefficients, time } = balanceCoefficients([Dense.of(A), Dense.of(E)], context);
  const pencil = { A: coefficients[0], E: coefficients[1] };
  const { eigenvalues, ...structure } =
    asSystemMatrix(pencil, withErrors, context) ?? byStaircases(pencil, withErrors, context);
  const values = withErrors ? eigenvalues : ontoAxis(eigenvalues, A.rows);
  return { eigenvalues: scaleEstimates(values, 2 ** time), ...structure };
}

/**
 * If E has at most one entry in each row and column, the pencil is the system matrix of a model but
 * for order and scale. That reduction is faster, and sees the pattern of zeros.
 */
function asSystemMatrix(
  { A, E }: Pencil,
  withErrors: boolean,
  context: Context,
): PencilStructure | null {
  const entries = range(E.rows).map((i) => range(E.columns).filter((j) => E.abs(i, j) > 0));
  const rows = range(E.rows).filter((i) => entries[i].length > 0);
  const columns = entries.flat();
  if (columns.length > rows.length || new Set(columns).size < rows.length) return null;
  const { size, normOfE } = pencilNorms(A, E);
  const values = rows.map((i, k) => E.abs(i, columns[k])).sort((a, b) => b - a);
  if (decideRank(values, { subject: 'E', size, norm: normOfE }, context) < rows.length) return null;

  const M = A.select(
    [...rows, ...complement(rows, A.rows)],
    [...columns, ...complement(columns, A.columns)],
  );
  rows.forEach((i, k) => {
    const { re, im } = complexes.inv(E.get(i, columns[k]));
    M.rowBlock(k, k + 1).scale(re, im);
  });
  const { zeros, rank, infiniteZeroOrders, ...indices } = modelZeros(
    blocksOf(M, rows.length),
    context,
    withErrors,
  );
  const orders = [...repeat(0, rank - infiniteZeroOrders.length), ...infiniteZeroOrders];
  return {
    eigenvalues: zeros,
    rank: rows.length + rank,
    ...indices,
    infiniteBlocks: orders.map((order) => order + 1),
  };
}

function byStaircases(pencil: Pencil, withErrors: boolean, context: Context): PencilStructure {
  let rest = pencil;
  const norms = pencilNorms(rest.A, rest.E);
  const [leftIndices, rightIndices, infiniteBlocks]: number[][] = [[], [], []];
  const adjoint = (): Pencil => ({ A: rest.A.adjoint(), E: rest.E.adjoint() });
  const peel = (indices: number[]): void => {
    const deflation = deflate({ ...rest, ...noBorder(rest.A) }, norms, context);
    indices.push(...deflation.leftIndices);
    infiniteBlocks.push(...deflation.infiniteBlocks);
    rest = deflation.rest;
  };
  // One round is enough, unless a singular value lies on the threshold.
  do {
    peel(leftIndices);
    if (rest.A.rows === rest.A.columns) break;
    rest = adjoint();
    peel(rightIndices);
    rest = adjoint();
  } while (rest.A.rows !== rest.A.columns);
  return {
    eigenvalues: withErrors
      ? estimatePencilSpectrum(rest.A, rest.E, norms.normOfA, context)
      : pencilSpectrum(rest.A, rest.E, context),
    rank: pencil.A.rows - leftIndices.length,
    leftIndices: ascending(leftIndices),
    rightIndices: ascending(rightIndices),
    infiniteBlocks: ascending(infiniteBlocks),
  };
}

/**
 * The roots of det(sE − A) in `R` or `C`; sorted as by `eigenvalues`. E may be
 * singular. Refuses with `singular` if the determinant is the zero polynomial.
 */
export function generalizedEigenvalues<T>(
  A: Matrix<T>,
  E: Matrix<T>,
  context: Context = {},
): Complex[] {
  requireSquare('A', A);
  const { eigenvalues, rank } = pencilStructure(A, E, context);
  if (rank < A.rows) throw singularError('sE − A');
  return eigenvalues;
}

export function singularError(name: string): PolymatError {
  return new PolymatError(
    'singular',
    `${name} is singular: its determinant is the zero polynomial.`,
  );
}
