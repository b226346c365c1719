import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { sortRoots } from '../../algebra/roots/root.js';
import { requireSquare } from '../../base/arrays/grid.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { equalizeNorms } from '../balancing/osborne.js';
import { Dense, normalize } from '../dense/dense.js';
import { irreducibleBlocks } from '../dense/graph.js';
import { schurBlocks } from '../qz/schur-form.js';
import { roundingLevel } from '../ranks/rank-rule.js';
import { noBorder, type Bordered } from '../reductions/bordered.js';
import { complexes, reals } from '../scalars/arithmetic.js';
import { hermitianEigenvalues } from '../orthogonal/hermitian.js';
import { SchurVectors } from './schur-vectors.js';

/** A computed root, with a bound on its error if that is known. */
export interface Estimate extends Complex {
  readonly error?: number;
}

/** The options of `estimateEigenvalues`. */
export interface EstimateOptions {
  /** If orthogonal reductions gave the matrix, the norm of their data, whose rounding it inherits. */
  readonly sourceNorm?: number;
}

/**
 * The sorted eigenvalues in `R` or `C`, each with the first-order bound on its error: its condition
 * number times the backward error of the Schur form (Wilkinson 1965, chapter 2).
 */
export function estimateEigenvalues<T>(
  A: Matrix<T>,
  { sourceNorm = 0 }: EstimateOptions = {},
  context: Context = {},
): Estimate[] {
  requireSquare('A', A);
  return estimateSpectrum(Dense.of(A), sourceNorm, context);
}

/** Each irreducible block has only its own rounding errors, and those that it inherits. */
export function estimateSpectrum(A: Dense, sourceNorm: number, context: Context): Estimate[] {
  const estimates = irreducibleBlocks(A).flatMap((states) => {
    const block = A.select(states, states);
    // A similarity would enlarge inherited errors as much as it reduces the condition numbers.
    if (sourceNorm === 0) equalizeNorms(block, block.rows, 0, context);
    const backward = roundingLevel(A.rows) * Math.max(block.norm(), sourceNorm);
    if (block.rows > 1 && block.adjoint().add(block, -1).norm() === 0) {
      const values = hermitianEigenvalues(
        block.toMatrix<unknown>(A.complex ? complexes : reals),
        context,
      );
      return values.map((re) => ({ re, im: 0, error: backward }));
    }
    return eigentriples({ ...noBorder(block), A: block }, context).flatMap(
      ({ values, condition }) => values.map((value) => ({ ...value, error: condition * backward })),
    );
  });
  return sortRoots(estimates);
}

/** The same for sE − A with an invertible E, which come from data of the norm `sourceNorm`. */
export function estimatePencilSpectrum(
  A: Dense,
  E: Dense,
  sourceNorm: number,
  context: Context,
): Estimate[] {
  const [normOfA, normOfE] = [Math.max(A.norm(), sourceNorm), E.norm()];
  const triples = eigentriples({ ...noBorder(A), A: A.copy(), E: E.copy() }, context);
  const estimates = triples.flatMap(({ values, condition }) =>
    values.map((value) => ({
      ...value,
      error: condition * roundingLevel(A.rows) * (normOfA + complexes.abs(value) * normOfE),
    })),
  );
  return sortRoots(estimates);
}

/** A real eigenvalue or a conjugate pair, with the vectors of the first in the basis of the Schur form. */
export interface Eigentriple {
  readonly values: Complex[];
  /** ‖x‖·‖y‖ / |y·E·x|, which 1/ε caps. */
  readonly condition: number;
  /** Rows of norm 1. The entries of the left one are in reverse order. */
  readonly right: Dense;
  readonly left: Dense;
}

/** Reduces a bordered matrix or pencil to its Schur form in place, and solves for its vectors. */
export function eigentriples(form: Bordered, context: Context): Eigentriple[] {
  const { A, E } = form;
  const unit = normalize(A);
  const blocks = schurBlocks(form, context);
  const right = new SchurVectors(A, E);
  const left = right.reversed();
  let end = 0;
  return blocks.map((block) => {
    poll(context, 'condition numbers', end, A.rows);
    const top = end;
    end += block.length;
    const x = right.vector(block[0], top, end);
    const y = left.vector(block[0], A.rows - end, A.rows - top);
    const cosine = complexes.abs(right.pairing(y, x, top, end)) || 0;
    const condition = 1 / Math.max(cosine, Number.EPSILON);
    return { values: scaleEstimates(block, unit), condition, right: x, left: y };
  });
}

/** The roots in another unit of time. */
export function scaleEstimates(estimates: readonly Estimate[], factor: number): Estimate[] {
  return estimates.map(({ re, im, error }) => ({
    re: re * factor,
    im: im * factor,
    ...(error !== undefined && { error: error * factor }),
  }));
}
