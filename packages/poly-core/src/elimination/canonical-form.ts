import { chooseEngine } from '../fields/engine.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { Context } from '../runtime/context.js';
import { range } from '../runtime/sequences.js';
import { requireDenseWork } from './dense-work.js';
import type { Tableau } from './tableau.js';
import { toTriangular } from './triangular.js';
import { normalize, reduceModulo, toWeakPopov, type Pivot } from './weak-popov.js';
import { augmented, withTableau } from './with-tableau.js';

/** The Hermite form, or the Popov form with the given shift. */
export type Normalization = 'hermite' | { readonly shift?: readonly number[] };

/**
 * form = U·A. The rows of U that annihilate A are in Popov form, and the others are reduced modulo
 * those, so U is unique as well.
 */
export interface CanonicalForm<T> {
  readonly form: PolynomialMatrix<T>;
  readonly U: PolynomialMatrix<T>;
  /** The columns of the pivots of the nonzero rows. */
  readonly pivots: number[];
}

/** A canonical form of the rows of A, in an exact field. */
export function canonicalForm<T>(
  A: PolynomialMatrix<T>,
  normalization: Normalization,
  context: Context,
): CanonicalForm<T> {
  requireDenseWork(A, context);
  return chooseEngine(A.field, { generic: eliminate<T> })(A, normalization, context);
}

function eliminate<T>(
  A: PolynomialMatrix<T>,
  normalization: Normalization,
  context: Context,
): CanonicalForm<T> {
  return withTableau(augmented(A), (tableau) => {
    const pivots = toCanonical(tableau, A, normalization, context);
    const rows = pivots.map(({ row }) => row);
    return {
      form: tableau.extract(rows, { start: 0, end: A.columns }),
      U: tableau.extract(rows, { start: A.columns, end: A.columns + A.rows }),
      pivots: pivots.map(({ column }) => column).filter((column) => column < A.columns),
    };
  });
}

/** Takes the tableau of [A, I] to [form, U], and returns the pivots of its rows in their order. */
export function toCanonical<T>(
  tableau: Tableau<T>,
  { rows, columns }: { rows: number; columns: number },
  normalization: Normalization,
  context: Context,
): Pivot[] {
  const { pivots, zeroRows } =
    normalization === 'hermite'
      ? toTriangular(tableau, range(rows), columns, context)
      : toWeakPopov(tableau, range(rows), { start: 0, end: columns, ...normalization }, context);
  const kernel = toWeakPopov(tableau, zeroRows, { start: columns, end: columns + rows }, context);
  normalize(tableau, kernel.pivots, context);
  normalize(tableau, pivots, context);
  for (const { row } of pivots) reduceModulo(tableau, row, kernel.pivots, context);
  return [...pivots, ...kernel.pivots];
}
