import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { modulus, type Dense } from '../dense/dense.js';
import { rotateRows, type Rotation } from '../dense/rotation.js';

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

function realRotation(a: number, b: number): Rotation {
  const length = modulus(a, b);
  return length === 0 ? { c: 1, re: 0, im: 0 } : { c: a / length, re: b / length, im: 0 };
}

/** Splits B at a row whose diagonal entry is zero. */
function clearRow({ diagonal, above, UH }: Bidiagonal, row: number, last: number): void {
  let bulge = above[row];
  diagonal[row] = above[row] = 0;
  for (let k = row + 1; k <= last; k++) {
    const G = realRotation(diagonal[k], bulge);
    diagonal[k] = G.c * diagonal[k] + G.re * bulge;
    rotateRows(UH, k, row, G);
    if (k === last) break;
    bulge = -G.re * above[k];
    above[k] *= G.c;
  }
}

/** One QR step on BᵀB, shifted by the eigenvalue of its last 2 × 2 block that is nearer the end. */
function sweep({ diagonal: d, above: e, UH, VH }: Bidiagonal, first: number, last: number): void {
  const corner = d[last] ** 2 + e[last - 1] ** 2;
  const before = d[last - 1] ** 2 + (last - 1 > first ? e[last - 2] ** 2 : 0);
  const coupling = d[last - 1] * e[last - 1];
  const half = (before - corner) / 2;
  const shift = corner - coupling ** 2 / (half + (half < 0 ? -1 : 1) * modulus(half, coupling));

  let lead = d[first] ** 2 - shift;
  let bulge = d[first] * e[first];
  for (let k = first; k < last; k++) {
    const right = realRotation(lead, bulge);
    if (k > first) e[k - 1] = right.c * lead + right.re * bulge;
    lead = right.c * d[k] + right.re * e[k];
    e[k] = right.c * e[k] - right.re * d[k];
    bulge = right.re * d[k + 1];
    d[k + 1] *= right.c;
    rotateRows(VH, k, k + 1, right);

    const left = realRotation(lead, bulge);
    d[k] = left.c * lead + left.re * bulge;
    lead = left.c * e[k] + left.re * d[k + 1];
    d[k + 1] = left.c * d[k + 1] - left.re * e[k];
    bulge = left.re * e[k + 1];
    if (k + 1 < last) e[k + 1] *= left.c;
    rotateRows(UH, k, k + 1, left);
  }
  e[last - 1] = lead;
}
