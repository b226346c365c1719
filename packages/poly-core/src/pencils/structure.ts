import { balanceCoefficients } from '../balancing/polynomial-matrix.js';
import type { Complex } from '../fields/field.js';
import { Dense } from '../floating/dense.js';
import { requireShape, requireSquare } from '../matrices/grid.js';
import type { Matrix } from '../matrices/matrix.js';
import { noBorder, pencilSpectrum, scaleValues } from '../orthogonal/eigenvalues.js';
import type { Context } from '../runtime/context.js';
import { PolymatError } from '../runtime/error.js';
import { ascending } from '../runtime/sequences.js';
import { deflate, pencilNorms } from './deflation.js';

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
  requireShape('E', E, A);
  const { coefficients, time } = balanceCoefficients([Dense.of(A), Dense.of(E)], context);
  let rest = { A: coefficients[0], E: coefficients[1] };
  const norms = pencilNorms(rest.A, rest.E);
  const [leftIndices, rightIndices, infiniteBlocks]: number[][] = [[], [], []];
  const adjoint = (): typeof rest => ({ A: rest.A.adjoint(), E: rest.E.adjoint() });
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
    eigenvalues: scaleValues(pencilSpectrum(rest.A, rest.E, context), 2 ** time),
    rank: A.rows - leftIndices.length,
    leftIndices: ascending(leftIndices),
    rightIndices: ascending(rightIndices),
    infiniteBlocks: ascending(infiniteBlocks),
  };
}

/**
 * The roots of det(sE − A) in `R` or `C`, by the QZ iteration; sorted as by `eigenvalues`. E may be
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
