import {
  loadVector,
  minus,
  plus,
  read,
  splat,
  storeVector,
  times,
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
 * (x, y) ← (c·x + s·y, c·y − s̄·x) with s = re + im·i. `imaginary` is the distance in bytes from a
 * real part to its imaginary part, and 0 for real data.
 */
export function rotateLines(
  x: Address,
  y: Address,
  imaginary: Int,
  count: Int,
  step: Int,
  c: number,
  re: number,
  im: number,
): void {
  if (imaginary === 0) {
    rotateFloats(x, y, count, step, c, re);
    return;
  }
  let k = 0;
  if (step === 8) {
    const cosine = splat(c);
    const a = splat(re);
    const b = splat(im);
    for (; k + VECTOR_BYTES <= 8 * count; k += VECTOR_BYTES) {
      const xRe = loadVector(x + k);
      const xIm = loadVector(x + k + imaginary);
      const yRe = loadVector(y + k);
      const yIm = loadVector(y + k + imaginary);
      storeVector(x + k, plus(times(cosine, xRe), minus(times(a, yRe), times(b, yIm))));
      storeVector(x + k + imaginary, plus(times(cosine, xIm), plus(times(a, yIm), times(b, yRe))));
      storeVector(y + k, minus(times(cosine, yRe), plus(times(a, xRe), times(b, xIm))));
      storeVector(
        y + k + imaginary,
        minus(times(cosine, yIm), minus(times(a, xIm), times(b, xRe))),
      );
    }
  }
  for (; k < step * count; k += step) {
    const xRe = read(x + k);
    const xIm = read(x + k + imaginary);
    const yRe = read(y + k);
    const yIm = read(y + k + imaginary);
    write(x + k, c * xRe + (re * yRe - im * yIm));
    write(x + k + imaginary, c * xIm + (re * yIm + im * yRe));
    write(y + k, c * yRe - (re * xRe + im * xIm));
    write(y + k + imaginary, c * yIm - (re * xIm - im * xRe));
  }
}

/** Rotates the real lines (y, z) by (c1, s1) and then (x, y) by (c2, s2), in one pass. */
export function rotateTwice(
  x: Address,
  y: Address,
  z: Address,
  count: Int,
  step: Int,
  c1: number,
  s1: number,
  c2: number,
  s2: number,
): void {
  let k = 0;
  if (step === 8) {
    const cosine1 = splat(c1);
    const sine1 = splat(s1);
    const cosine2 = splat(c2);
    const sine2 = splat(s2);
    for (; k + VECTOR_BYTES <= 8 * count; k += VECTOR_BYTES) {
      const first = loadVector(x + k);
      const second = loadVector(y + k);
      const third = loadVector(z + k);
      const middle = plus(times(cosine1, second), times(sine1, third));
      storeVector(z + k, minus(times(cosine1, third), times(sine1, second)));
      storeVector(x + k, plus(times(cosine2, first), times(sine2, middle)));
      storeVector(y + k, minus(times(cosine2, middle), times(sine2, first)));
    }
  }
  for (; k < step * count; k += step) {
    const first = read(x + k);
    const second = read(y + k);
    const third = read(z + k);
    const middle = c1 * second + s1 * third;
    write(z + k, c1 * third - s1 * second);
    write(x + k, c2 * first + s2 * middle);
    write(y + k, c2 * middle - s2 * first);
  }
}
