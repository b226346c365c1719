import type { Complex } from '../../algebra/fields/field.js';
import { modulus, type Dense } from './dense.js';
import { rotatePlane } from './kernels.js';

/** Givens' G = [c, s; −s̄, c], with a real c and s = re + im·i. */
export interface Rotation {
  readonly c: number;
  readonly re: number;
  readonly im: number;
}

/** The G with G·[a; b] = [∗; 0]. */
export function rotationOnto(a: Complex, b: Complex): Rotation {
  const first = modulus(a.re, a.im);
  const second = modulus(b.re, b.im);
  if (second === 0) return { c: 1, re: 0, im: 0 };
  const length = modulus(first, second);
  const re = b.re / length;
  const im = -b.im / length;
  if (first === 0) return { c: 0, re, im };
  const x = a.re / first;
  const y = a.im / first;
  return { c: first / length, re: x * re - y * im, im: x * im + y * re };
}

/** The real G with G·[a; b] = [r; 0] and r ≥ 0. */
export function realRotation(a: number, b: number): Rotation {
  const length = modulus(a, b);
  return length === 0 ? { c: 1, re: 0, im: 0 } : { c: a / length, re: b / length, im: 0 };
}

/** The G with [a, b]·Gᴴ = [0, ∗]. */
export function rotationOntoSecond(a: Complex, b: Complex): Rotation {
  const { c, re, im } = rotationOnto(b, a);
  return { c, re: -re, im: -im };
}

/** Multiplies the rows i and k by G from the left, in the columns from `left` without `right`. */
export function rotateRows(
  M: Dense,
  i: number,
  k: number,
  G: Rotation,
  left = 0,
  right = M.columns,
): void {
  rotatePairs(M, M.at(i, left), M.at(k, left), right - left, 1, G.c, G.re, G.im);
}

/** Multiplies the columns j and k by Gᴴ from the right, in the rows from `top` without `bottom`. */
export function rotateColumns(
  M: Dense,
  j: number,
  k: number,
  G: Rotation,
  top = 0,
  bottom = M.rows,
): void {
  rotatePairs(M, M.at(top, j), M.at(top, k), bottom - top, M.stride, G.c, G.re, -G.im);
}

/** (x, y) ← (c·x + s·y, c·y − s̄·x), with s = a + b·i. */
function rotatePairs(
  M: Dense,
  first: number,
  second: number,
  count: number,
  step: number,
  c: number,
  a: number,
  b: number,
): void {
  const { re, im } = M;
  if (count === 0) return;
  if (!im || b === 0) {
    rotatePlane(M, 're', first, second, count, step, c, a);
    if (im) rotatePlane(M, 'im', first, second, count, step, c, a);
    return;
  }
  for (let x = first, y = second, k = 0; k < count; k++, x += step, y += step) {
    const xRe = re[x];
    const xIm = im[x];
    re[x] = c * xRe + a * re[y] - b * im[y];
    im[x] = c * xIm + a * im[y] + b * re[y];
    re[y] = c * re[y] - a * xRe - b * xIm;
    im[y] = c * im[y] - a * xIm + b * xRe;
  }
}
