import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { modulus, type Dense } from '../dense/dense.js';
import { realRotation, rotateRows } from '../dense/rotation.js';
import { withRowRotations, type RowRotations } from '../reductions/rotation-list.js';

/** A = U·B·Vᴴ with a real upper bidiagonal B. Uᴴ and Vᴴ have no columns if they are not wanted. */
export interface Bidiagonal {
  readonly diagonal: Float64Array;
  /** Entry k couples k and k + 1. */
  readonly above: Float64Array;
  readonly UH: Dense;
  readonly VH: Dense;
}

/** Makes B diagonal in place, by Golub and Kahan's implicit QR iteration. Its norm is near 1. */
export function diagonalize(B: Bidiagonal, context: Context): void {
  withRowRotations(B.UH, (UH) =>
    withRowRotations(B.VH, (VH) => iterate({ ...B, UH, VH }, context)),
  );
}

type Iterate = Pick<Bidiagonal, 'diagonal' | 'above'> & Record<'UH' | 'VH', RowRotations>;

function iterate(B: Iterate, context: Context): void {
  const { diagonal, above } = B;
  const size = diagonal.length;
  const negligible = Number.EPSILON / (4 * Math.sqrt(size));
  const isSplit = (k: number): boolean =>
    Math.abs(above[k]) <=
    negligible + (Number.EPSILON / 2) * Math.min(Math.abs(diagonal[k]), Math.abs(diagonal[k + 1]));
  for (let last = size - 1, sweeps = 0; last > 0;) {
    if (isSplit(last - 1)) {
      last--;
      continue;
    }
    if (size > 50) poll(context, 'singular values', size - last, size);
    if (sweeps++ > 60 * size) {
      throw new PolymatError('no-convergence', 'The singular value iteration did not converge.');
    }
    let first = last - 1;
    while (first > 0 && !isSplit(first - 1)) first--;
    if (first > 0) above[first - 1] = 0;
    let zero = last - 1;
    while (zero >= first && Math.abs(diagonal[zero]) > negligible) zero--;
    if (zero >= first) clearRow(B, zero, last);
    else sweep(B, first, last);
  }
}

/** Splits B at a row whose diagonal entry is zero. */
function clearRow({ diagonal, above, UH }: Iterate, row: number, last: number): void {
  let bulge = above[row];
  diagonal[row] = above[row] = 0;
  for (let k = row + 1; k <= last; k++) {
    const G = realRotation(diagonal[k], bulge);
    diagonal[k] = G.c * diagonal[k] + G.re * bulge;
    rotateRows(UH.flush(), k, row, G);
    if (k === last) break;
    bulge = -G.re * above[k];
    above[k] *= G.c;
  }
}

/** The eigenvalue of [a, b; b, d] that is nearer to d, for b ≠ 0. */
export function wilkinsonShift(a: number, b: number, d: number): number {
  const half = (a - d) / 2;
  return d - b ** 2 / (half + (half < 0 ? -1 : 1) * modulus(half, b));
}

/** One QR step on BᵀB, shifted by the eigenvalue of its last 2 × 2 block that is nearer the end. */
function sweep({ diagonal: d, above: e, UH, VH }: Iterate, first: number, last: number): void {
  const corner = d[last] ** 2 + e[last - 1] ** 2;
  const before = d[last - 1] ** 2 + (last - 1 > first ? e[last - 2] ** 2 : 0);
  const shift = wilkinsonShift(before, d[last - 1] * e[last - 1], corner);

  let lead = d[first] ** 2 - shift;
  let bulge = d[first] * e[first];
  for (let k = first; k < last; k++) {
    const right = realRotation(lead, bulge);
    if (k > first) e[k - 1] = right.c * lead + right.re * bulge;
    lead = right.c * d[k] + right.re * e[k];
    e[k] = right.c * e[k] - right.re * d[k];
    bulge = right.re * d[k + 1];
    d[k + 1] *= right.c;
    VH.rotate(k, right);

    const left = realRotation(lead, bulge);
    d[k] = left.c * lead + left.re * bulge;
    lead = left.c * e[k] + left.re * d[k + 1];
    d[k + 1] = left.c * d[k + 1] - left.re * e[k];
    bulge = left.re * e[k + 1];
    if (k + 1 < last) e[k + 1] *= left.c;
    UH.rotate(k, left);
  }
  e[last - 1] = lead;
}
