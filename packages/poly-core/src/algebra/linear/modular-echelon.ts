import type { Fraction } from 'fraction.js';
import { complement } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import type { Field } from '../fields/field.js';
import { wordModulus } from '../fields/prime-field.js';
import { Matrix } from '../matrices/matrix.js';
import { liftUntilCertified, shapeModuloPrime } from '../modular/lifting.js';
import type { ShapedImage } from '../modular/number-fields.js';
import { residueEchelon, residueRankProfile, type ResidueEchelon } from '../residues/echelon.js';
import type { Residues } from '../residues/modulo.js';
import type { ResidueMatrix } from '../residues/product.js';
import type { Echelon } from './echelon.js';
import { liftEchelonPAdically } from './p-adic.js';

export function withResidues(M: Matrix<unknown>, entries: Residues): ResidueMatrix {
  return { rows: M.rows, columns: M.columns, entries };
}

/** An unlucky prime lowers the rank, or moves a pivot to the right. */
export function imageOfEchelon({ pivots, free }: ResidueEchelon): ShapedImage {
  return { shape: [-pivots.length, ...pivots], values: free };
}

function echelonOfImage<T>(
  field: Field<T>,
  columns: number,
  shape: readonly number[],
  free: readonly T[],
): Echelon<T> {
  const pivots = shape.slice(1);
  const others = complement(pivots, columns);
  const entries = new Array<T>(pivots.length * columns).fill(field.zero);
  pivots.forEach((pivot, i) => {
    entries[i * columns + pivot] = field.one;
    others.forEach((j, k) => (entries[i * columns + j] = free[i * others.length + k]));
  });
  return { R: new Matrix(field, { rows: pivots.length, columns, entries }), pivots };
}

/** Whether the rows of R span those of A. */
function spansRows<T>({ R, pivots }: Echelon<T>, A: Matrix<T>, context: Context): boolean {
  const others = complement(pivots, A.columns);
  if (others.length === 0) return true;
  const combined = A.selectColumns(pivots).mul(R.selectColumns(others), context);
  return combined.equals(A.selectColumns(others));
}

/** No prime raises the rank. So an echelon form of the modular rank that spans A is that of A. */
export function modularEchelon<T>(A: Matrix<T>, context: Context): Echelon<T> {
  return liftUntilCertified(
    A.field,
    {
      inputs: [A.entries],
      compute: ([entries], p) =>
        imageOfEchelon(residueEchelon(withResidues(A, entries), p, context)),
      build: (shape, free) => echelonOfImage(A.field, A.columns, shape, free),
      holds: (form) => spansRows(form, A, context),
    },
    context,
  );
}

/** The same over `Q`, where p-adic lifting may be cheaper. */
export function rationalEchelon(A: Matrix<Fraction>, context: Context): Echelon<Fraction> {
  const accept = (pivots: number[], free: Fraction[]): Echelon<Fraction> | null => {
    const form = echelonOfImage(A.field, A.columns, [-pivots.length, ...pivots], free);
    const startsAtPivots = pivots.every(
      (pivot, i) => form.R.row(i).findIndex(({ n }) => n !== 0n) === pivot,
    );
    return startsAtPivots && spansRows(form, A, context) ? form : null;
  };
  return liftEchelonPAdically(A, accept, context) ?? modularEchelon(A, context);
}

/** One prime proves full rank. A lower rank is proved on the side with fewer dependent lines. */
export function modularRank<T>(A: Matrix<T>, context: Context): number {
  const [rank] = shapeModuloPrime(A.field, [A.entries], ([entries], p) => [
    residueRankProfile(withResidues(A, entries), p, context).rows.length,
  ]);
  if (wordModulus(A.field) || rank === Math.min(A.rows, A.columns)) return rank;
  return modularEchelon(A.rows < A.columns ? A.transpose() : A, context).pivots.length;
}
