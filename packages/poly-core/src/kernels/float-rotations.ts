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
} from './machine.js';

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
