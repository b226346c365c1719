import type { Shape } from '../../base/arrays/grid.js';
import { range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { chooseEngine } from '../fields/engine.js';
import { wordPrimeField } from '../fields/prime-field.js';
import { liftBasis, type BasisImage } from '../lifting/lift-basis.js';
import { coefficientsOf, layoutOf } from '../lifting/packed.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { Residues } from '../residues/modulo.js';
import { requireDenseWork } from './dense-work.js';
import { withResidueTableau } from './residue-tableau.js';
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
  return chooseEngine(A.field, {
    generic: eliminate<T>,
    rational: eliminateModuloPrimes,
    gaussian: eliminateModuloPrimes,
  })(A, normalization, context);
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

/** [form, U] is a shifted Popov basis of the rows [x, u] with x = u·A, and is lifted as such. */
function eliminateModuloPrimes<T>(
  A: PolynomialMatrix<T>,
  normalization: Normalization,
  context: Context,
): CanonicalForm<T> {
  const M = augmented(A);
  const layout = layoutOf(M);
  const basisModulo = (p: number, residues: Residues): BasisImage =>
    withResidueTableau(wordPrimeField(p), { ...layout, residues }, (tableau) => {
      const pivots = toCanonical(tableau, A, normalization, context);
      const rows = pivots.map(({ row }) => row);
      const packed = tableau.pack(rows, { start: 0, end: M.columns });
      return { ...packed, pivots: pivots.map(({ column }) => column) };
    });
  const coefficients = coefficientsOf(M);
  const { basis, pivots } = liftBasis(
    A.field,
    { coefficients, basisModulo, scaling: 'monic' },
    context,
  );
  return {
    form: basis.sliceColumns(0, A.columns),
    U: basis.sliceColumns(A.columns),
    pivots: pivots.filter((column) => column < A.columns),
  };
}

/** Takes the tableau of [A, I] to [form, U], and returns the pivots of its rows in their order. */
function toCanonical<T>(
  tableau: Tableau<T>,
  { rows, columns }: Shape,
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
