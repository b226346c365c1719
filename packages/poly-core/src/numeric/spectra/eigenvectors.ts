import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireSquare } from '../../base/arrays/grid.js';
import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { rescale } from '../balancing/fit.js';
import { Dense, normalize } from '../dense/dense.js';
import { multiply } from '../dense/product.js';
import { C } from '../fields/floats.js';
import { byParts } from '../orthogonal/eigenvalues.js';
import { complexes } from '../scalars/arithmetic.js';
import { balancedSchur } from './balanced-schur.js';
import { splitPairs } from './complex-schur.js';

/** A·V = V·diag(eigenvalues) */
export interface Eigenvectors {
  /** Sorted by real and then by imaginary part. */
  readonly eigenvalues: Complex[];
  /** Over `C`. Each column has the norm 1, and its largest entry is real and positive. */
  readonly V: Matrix<Complex>;
}

/** A vector is scaled down when an entry passes this, which leaves room for a division by ε². */
const LARGE = 2 ** 400;

/**
 * The eigenvalues and right eigenvectors in `R` or `C`, from the balanced Schur form. Those of a real
 * matrix are real, or come in exactly conjugate pairs. At a Jordan block V is singular to working
 * precision. The left eigenvectors are those of Aᴴ.
 */
export function eigenvectors<T>(A: Matrix<T>, context: Context = {}): Eigenvectors {
  requireSquare('A', A);
  const size = A.rows;
  const { S, QH, rows, eigenvalues } = balancedSchur(Dense.of(A), undefined, context);
  const [triangle, basis] = splitPairs(S, QH, eigenvalues);
  normalize(triangle);
  const isSecondOfPair = (k: number): boolean => k > 0 && S.abs(k, k - 1) !== 0;

  // The vectors are rows, so that each lies in one piece.
  const X = Dense.zeros(size, size, true);
  for (let k = 0; k < size; k++) {
    poll(context, 'eigenvectors', k, size);
    if (!isSecondOfPair(k)) substitute(triangle, k, X.rowBlock(k, k + 1));
  }
  const zeros = rows.map(() => 0);
  const vectors = rescale(multiply(X, basis.conjugate(), context), zeros, rows);
  for (let k = 0; k < size; k++) {
    const vector = vectors.rowBlock(k, k + 1);
    if (isSecondOfPair(k)) vector.assign(vectors.rowBlock(k - 1, k)).conjugate();
    else standardize(vector, !S.complex && eigenvalues[k].im === 0);
  }
  const order = range(size).sort((a, b) => byParts(eigenvalues[a], eigenvalues[b]));
  return {
    eigenvalues: order.map((k) => eigenvalues[k]),
    V: vectors.select(order, range(size)).transpose().toMatrix(C),
  };
}

/** Solves (T − tₖₖ·I)·x = 0 with xₖ = 1, up to a factor. Equal eigenvalues are parted by a rounding error. */
function substitute(T: Dense, k: number, x: Dense): void {
  const [tRe, tIm, xRe, xIm] = [T.re, T.im, x.re, x.im] as Float64Array[];
  const value = T.get(k, k);
  const least = Number.EPSILON * (T.abs(k, k) + Number.EPSILON);
  x.set(0, k, 1);
  for (let i = k - 1; i >= 0; i--) {
    let re = 0;
    let im = 0;
    for (let t = T.at(i, i + 1), at = x.at(0, i + 1); at <= x.offset + k; t++, at++) {
      re += tRe[t] * xRe[at] - tIm[t] * xIm[at];
      im += tRe[t] * xIm[at] + tIm[t] * xRe[at];
    }
    const gap = complexes.sub(value, T.get(i, i));
    const isApart = Math.abs(gap.re) + Math.abs(gap.im) > least;
    const entry = complexes.div({ re, im }, isApart ? gap : complexes.fromNumber(least));
    x.set(0, i, entry.re, entry.im);
    if (x.abs(0, i) > LARGE) x.scale(1 / LARGE);
  }
}

/** Gives a row the norm 1 and a positive largest entry. A multiple of a real vector becomes real. */
function standardize(x: Dense, isReal: boolean): void {
  const largest = range(x.columns).reduce((best, j) => (x.abs(0, j) > x.abs(0, best) ? j : best));
  const { re, im } = complexes.inv(x.get(0, largest));
  x.scale(re, im).set(0, largest, 1);
  if (isReal) x.im?.fill(0, x.offset, x.offset + x.columns);
  x.scale(1 / x.norm());
}
