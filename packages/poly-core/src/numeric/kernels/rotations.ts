import {
  loadVector,
  minus,
  plus,
  read,
  splat,
  storeVector,
  times,
  toInt,
  VECTOR_BYTES,
  write,
  type Address,
  type Int,
} from '../../algebra/machine/machine.js';

/** (x, y) ← (c·x + s·y, c·y − s·x), for `count` pairs that lie `step` bytes apart. */
export function rotateFloats(
  x: Address,
  y: Address,
  count: Int,
  step: Int,
  c: number,
  s: number,
): void {
  let k = 0;
  if (step === 8) {
    const cosine = splat(c);
    const sine = splat(s);
    for (; k + VECTOR_BYTES <= 8 * count; k += VECTOR_BYTES) {
      const first = loadVector(x + k);
      const second = loadVector(y + k);
      storeVector(x + k, plus(times(cosine, first), times(sine, second)));
      storeVector(y + k, minus(times(cosine, second), times(sine, first)));
    }
  }
  for (; k < step * count; k += step) {
    const first = read(x + k);
    const second = read(y + k);
    write(x + k, c * first + s * second);
    write(y + k, c * second - s * first);
  }
}

/**
 * Rotates pairs of neighbouring columns, by a list of triples (column, c, s). A few rows at a time
 * go through the whole list, and so stay in the cache.
 */
export function rotateFloatColumns(
  M: Address,
  stride: Int,
  rows: Int,
  list: Address,
  count: Int,
): void {
  for (let i = 0; i < rows; i += 8) {
    const bytes = stride * (rows - i < 8 ? rows - i : 8);
    for (let at = list; at < list + 24 * count; at += 24) {
      const first = M + i * stride + 8 * toInt(read(at));
      const c = read(at + 8);
      const s = read(at + 16);
      for (let k = first; k < first + bytes; k += stride) {
        const x = read(k);
        const y = read(k + 8);
        write(k, c * x + s * y);
        write(k + 8, c * y - s * x);
      }
    }
  }
}

/**
 * The double-shift chase of `sweep` in `orthogonal/qz.ts`, for a real matrix alone: it clears the two
 * entries of the bulge in each column of the unreduced block at A, by similarities.
 */
export function chaseBulge(A: Address, stride: Int, size: Int): void {
  for (let k = 1; k < size - 1; k++) {
    const height = k + 4 < size ? k + 4 : size;
    for (let i = k + 2 < size ? k + 1 : k; i >= k; i--) {
      const upper = A + i * stride + 8 * (k - 1);
      const a = read(upper);
      const b = read(upper + stride);
      if (b === 0) continue;
      const unit = Math.abs(a) + Math.abs(b);
      const length = unit * Math.sqrt((a / unit) * (a / unit) + (b / unit) * (b / unit));
      rotateFloats(upper, upper + stride, size - k + 1, 8, a / length, b / length);
      rotateFloats(A + 8 * i, A + 8 * i + 8, height, stride, a / length, b / length);
      write(upper + stride, 0);
    }
  }
}
