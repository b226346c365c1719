import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireSquare } from '../../base/arrays/grid.js';
import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { Dense, normalize } from '../dense/dense.js';
import { requireHermitian } from '../dense/hermitian.js';
import { realRotation } from '../dense/rotation.js';
import { noBorder } from '../reductions/bordered.js';
import { reduceToHessenberg } from '../reductions/hessenberg.js';
import { withRowRotations, type RowRotations } from '../reductions/rotation-list.js';
import { complexes } from '../scalars/arithmetic.js';
import { wilkinsonShift } from './bidiagonal.js';

/** A = V·diag(eigenvalues)·Vᴴ */
export interface HermitianEigenvectors<T> {
  /** Ascending. */
  readonly eigenvalues: number[];
  /** Unitary. */
  readonly V: Matrix<T>;
}

/** Wilkinson's shift always converges, in about two sweeps for each eigenvalue. LAPACK allows these. */
const SWEEPS_PER_ROW = 30;

/** The eigenvalues of a symmetric matrix in `R` or a Hermitian one in `C`, ascending. */
export function hermitianEigenvalues<T>(A: Matrix<T>, context: Context = {}): number[] {
  requireSquare('A', A);
  return diagonalizeHermitian(requireHermitian('A', Dense.of(A)), false, context).eigenvalues;
}

/** The eigenvalues and orthonormal eigenvectors of such a matrix. */
export function hermitianEigenvectors<T>(
  A: Matrix<T>,
  context: Context = {},
): HermitianEigenvectors<T> {
  requireSquare('A', A);
  const { eigenvalues, VH } = diagonalizeHermitian(
    requireHermitian('A', Dense.of(A)),
    true,
    context,
  );
  return { eigenvalues, V: VH.adjoint().toMatrix(A.field) };
}

/** The Hessenberg form, which overwrites T, is tridiagonal, and a unitary diagonal similarity makes it real. */
export function diagonalizeHermitian(
  T: Dense,
  vectors: boolean,
  context: Context,
): { eigenvalues: number[]; VH: Dense } {
  const size = T.rows;
  const unit = normalize(T);
  const VH = Dense.identity(size, T.complex, vectors ? size : 0);
  reduceToHessenberg({ ...noBorder(T), A: T, B: VH }, context);

  const diagonal = Float64Array.from(range(size), (k) => T.get(k, k).re);
  const beside = new Float64Array(size);
  for (let k = 1, phase = complexes.one; k < size; k++) {
    const entry = complexes.mul(T.get(k, k - 1), phase);
    const length = complexes.abs(entry);
    beside[k - 1] = length;
    phase = isNegligible(length, 0)
      ? complexes.one
      : { re: entry.re / length, im: entry.im / length };
    VH.rowBlock(k, k + 1).scale(phase.re, -phase.im);
  }
  withRowRotations(VH, (rows) => iterate(diagonal, beside, rows, context));
  const order = range(size).sort((a, b) => diagonal[a] - diagonal[b]);
  return {
    eigenvalues: order.map((k) => diagonal[k] * unit + 0),
    VH: VH.select(order, range(VH.columns)),
  };
}

/** Whether an entry is lost beside its neighbours on the diagonal, in a matrix of norm 1. */
function isNegligible(entry: number, neighbours: number): boolean {
  return Math.abs(entry) <= (Number.EPSILON / 2) * (neighbours + Number.EPSILON);
}

/** The implicit symmetric QR iteration, on the diagonal d and the entries e beside it. */
function iterate(d: Float64Array, e: Float64Array, VH: RowRotations, context: Context): void {
  const size = d.length;
  const isSplit = (k: number): boolean => isNegligible(e[k], Math.abs(d[k]) + Math.abs(d[k + 1]));
  for (let last = size - 1, sweeps = 0; last > 0;) {
    let first = last;
    while (first > 0 && !isSplit(first - 1)) first--;
    if (first > 0) e[first - 1] = 0;
    if (first === last) {
      last--;
      continue;
    }
    poll(context, 'eigenvalues', size - 1 - last, size);
    if (sweeps++ > SWEEPS_PER_ROW * size) {
      throw new PolymatError('no-convergence', 'The eigenvalue iteration did not converge.');
    }
    sweep(d, e, first, last, VH);
  }
}

function sweep(
  d: Float64Array,
  e: Float64Array,
  first: number,
  last: number,
  VH: RowRotations,
): void {
  let lead = d[first] - wilkinsonShift(d[last - 1], e[last - 1], d[last]);
  let bulge = e[first];
  for (let k = first; k < last; k++) {
    const G = realRotation(lead, bulge);
    const { c, re: s } = G;
    if (k > first) e[k - 1] = c * lead + s * bulge;
    const mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
    d[k] += s * mixed;
    d[k + 1] -= s * mixed;
    lead = e[k] = c * mixed - e[k];
    bulge = s * e[k + 1];
    e[k + 1] *= c;
    VH.rotate(k, G);
  }
}
