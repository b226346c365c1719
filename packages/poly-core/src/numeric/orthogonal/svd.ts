import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { range } from '../../base/arrays/sequences.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense, normalize } from '../dense/dense.js';
import { multiply } from '../dense/product.js';
import type { Reflection } from '../dense/reflection.js';
import { bidiagonalize } from '../reductions/bidiagonalization.js';
import { PANEL } from '../reductions/block-reflection.js';
import { accumulate, triangularize } from '../reductions/triangularization.js';
import { complexes } from '../scalars/arithmetic.js';
import { diagonalize, type Bidiagonal } from './bidiagonal.js';

export interface SvdOptions {
  /** Whether U and V are square. By default they have min(rows, columns) columns. */
  readonly full?: boolean;
}

/** A = U·diag(singularValues)·Vᴴ, where U and V have orthonormal columns. */
export interface Svd<T> {
  readonly U: Matrix<T>;
  /** min(rows, columns) values, descending. */
  readonly singularValues: number[];
  readonly V: Matrix<T>;
}

/** A = U·diag(values)·Vᴴ */
export interface DenseSvd {
  readonly UH: Dense;
  readonly values: number[];
  readonly VH: Dense;
}

type Vectors = 'none' | 'thin' | 'full';

/**
 * From this many rows for each column, a QR factorization first saves work: 2·m·n² + 2·n³
 * operations beside 4·m·n² − 4·n³/3.
 */
const TALL = 5 / 3;

/** The singular value decomposition in `R` or `C`. */
export function svd<T>(A: Matrix<T>, options: SvdOptions = {}, context: Context = {}): Svd<T> {
  requireNoMisspeltOptions('svd', options, ['full']);
  const { UH, values, VH } = decompose(Dense.of(A), options.full ? 'full' : 'thin', context);
  return {
    U: UH.adjoint().toMatrix(A.field),
    singularValues: values,
    V: VH.adjoint().toMatrix(A.field),
  };
}

/** The singular values in `R` or `C`, descending. They cost a fraction of the whole `svd`. */
export function singularValues<T>(A: Matrix<T>, context: Context = {}): number[] {
  return decompose(Dense.of(A), 'none', context).values;
}

/** The square root of the sum of the squared moduli of the entries, in `R` or `C`. */
export function frobeniusNorm<T>(A: Matrix<T>): number {
  return Dense.of(A).norm();
}

/** The SVD of a matrix, which is left as it is. */
export function decompose(A: Dense, vectors: Vectors, context: Context): DenseSvd {
  if (A.rows < A.columns) {
    const { UH, values, VH } = decompose(A.adjoint(), vectors, context);
    return { UH: VH, values, VH: UH };
  }
  if (A.columns > PANEL && A.rows > TALL * A.columns) return decomposeTall(A, vectors, context);
  const B = A.copy();
  const unit = normalize(B);
  const { left, right } = bidiagonalize(B, context);
  const basis = (reflections: (Reflection | null)[], rows: number, size: number): Dense =>
    vectors === 'none'
      ? Dense.zeros(rows, 0, A.complex)
      : accumulate(reflections, Dense.identity(rows, A.complex, size), context);
  const bidiagonal = withoutPhases(
    B,
    basis(left, vectors === 'full' ? A.rows : A.columns, A.rows),
    basis(right, A.columns, A.columns),
  );
  const { diagonal, UH, VH } = bidiagonal;
  diagonalize(bidiagonal, context);

  const order = range(A.columns).sort((a, b) => Math.abs(diagonal[b]) - Math.abs(diagonal[a]));
  for (const k of order) if (diagonal[k] < 0) UH.rowBlock(k, k + 1).scale(-1);
  return {
    UH: UH.select([...order, ...range(A.columns, UH.rows)], range(UH.columns)),
    values: order.map((k) => Math.abs(diagonal[k]) * unit),
    VH: VH.select(order, range(VH.columns)),
  };
}

/** A = Q·R and the SVD of R (Chan 1982). */
function decomposeTall(A: Dense, vectors: Vectors, context: Context): DenseSvd {
  const R = A.copy();
  const unit = normalize(R);
  const { reflections } = triangularize(R, false, context);
  const { UH, values, VH } = decompose(R.rowBlock(0, A.columns).scale(unit), vectors, context);
  if (vectors === 'none') return { UH, values, VH };
  const height = vectors === 'full' ? A.rows : A.columns;
  const QH = accumulate(reflections, Dense.identity(height, A.complex, A.rows), context);
  const leading = QH.rowBlock(0, A.columns);
  leading.assign(multiply(UH, leading, context));
  return { UH: QH, values, VH };
}

/** Moves the phases of the entries of B into U and V, which leaves a real problem. */
function withoutPhases(B: Dense, UH: Dense, VH: Dense): Bidiagonal {
  const size = B.columns;
  const diagonal = new Float64Array(size);
  const above = new Float64Array(size);
  let carried = complexes.one;
  const absorb = (entry: Complex, basis: Dense, k: number, sign: number): number => {
    const z = complexes.mul(entry, complexes.conjugate(carried));
    const length = complexes.abs(z);
    carried = length > 1e-290 ? { re: z.re / length, im: z.im / length } : complexes.one;
    basis.rowBlock(k, k + 1).scale(carried.re, sign * carried.im);
    return length;
  };
  for (let k = 0; k < size; k++) {
    diagonal[k] = B.complex ? absorb(B.get(k, k), UH, k, -1) : B.re[B.at(k, k)];
    if (k + 1 === size) break;
    above[k] = B.complex ? absorb(B.get(k, k + 1), VH, k + 1, 1) : B.re[B.at(k, k + 1)];
  }
  return { diagonal, above, UH, VH };
}
