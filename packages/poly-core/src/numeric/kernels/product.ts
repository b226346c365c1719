import {
  loadSplat,
  loadVector,
  plus,
  read,
  splat,
  storeBefore,
  storeVector,
  sumOfLanes,
  times,
  VECTOR_BYTES,
  write,
  type Address,
  type Int,
  type Vector,
} from '../../algebra/machine/machine.js';

/** The terms of one pass of a product, so that its rows of B stay in the cache. */
const TERMS_PER_PASS: Int = 48;

/** C += factor·A·B, for blocks whose rows lie a stride of bytes apart. */
export function addFloatProduct(
  C: Address,
  strideC: Int,
  A: Address,
  strideA: Int,
  B: Address,
  strideB: Int,
  rows: Int,
  inner: Int,
  columns: Int,
  factor: number,
): void {
  if (columns === 1 && strideB === 8) {
    for (let i = 0; i < rows; i++) {
      const at = C + i * strideC;
      write(at, read(at) + factor * dotProduct(A + i * strideA, B, 8 * inner));
    }
    return;
  }
  for (let k = 0; k < inner; k += TERMS_PER_PASS) {
    const terms = inner - k < TERMS_PER_PASS ? inner - k : TERMS_PER_PASS;
    const right = B + k * strideB;
    let i = 0;
    for (; terms >= 4 && i + 4 <= rows; i += 4) {
      const left = A + i * strideA + 8 * k;
      addTiles(C + i * strideC, strideC, left, strideA, right, strideB, terms, 8 * columns, factor);
    }
    for (; i < rows; i++) {
      addRows(C + i * strideC, A + i * strideA + 8 * k, right, strideB, terms, 8 * columns, factor);
    }
  }
}

export function dotProduct(x: Address, y: Address, bytes: Int): number {
  let first = splat(0);
  let second = splat(0);
  let third = splat(0);
  let fourth = splat(0);
  let k = 0;
  for (; k + 4 * VECTOR_BYTES <= bytes; k += 4 * VECTOR_BYTES) {
    first = plus(first, times(loadVector(x + k), loadVector(y + k)));
    second = plus(second, times(loadVector(x + k, 1), loadVector(y + k, 1)));
    third = plus(third, times(loadVector(x + k, 2), loadVector(y + k, 2)));
    fourth = plus(fourth, times(loadVector(x + k, 3), loadVector(y + k, 3)));
  }
  let total = sumOfLanes(plus(plus(first, second), plus(third, fourth)));
  for (; k < bytes; k += 8) total += read(x + k) * read(y + k);
  return total;
}

// @inline
function addAt(end: Address, at: Address, value: Vector): void {
  storeBefore(end, at, plus(loadVector(at), value));
}

/** row += factor·weights·B, four rows of B at a time. */
function addRows(
  row: Address,
  weights: Address,
  B: Address,
  strideB: Int,
  terms: Int,
  bytes: Int,
  factor: number,
): void {
  const end = row + bytes;
  let k = 0;
  for (; k + 4 <= terms; k += 4) {
    const first = splat(factor * read(weights + 8 * k));
    const second = splat(factor * read(weights + 8 * k + 8));
    const third = splat(factor * read(weights + 8 * k + 16));
    const fourth = splat(factor * read(weights + 8 * k + 24));
    for (let at = row, b = B + k * strideB; at < end; at += VECTOR_BYTES, b += VECTOR_BYTES) {
      const upper = plus(times(first, loadVector(b)), times(second, loadVector(b + strideB)));
      const below = b + 2 * strideB;
      const lower = plus(
        times(third, loadVector(below)),
        times(fourth, loadVector(below + strideB)),
      );
      addAt(end, at, plus(upper, lower));
    }
  }
  for (; k < terms; k++) {
    const weight = factor * read(weights + 8 * k);
    if (weight !== 0) addFloatMultiple(row, B + k * strideB, bytes, weight);
  }
}

/** y += factor·x */
export function addFloatMultiple(y: Address, x: Address, bytes: Int, factor: number): void {
  const weight = splat(factor);
  let k = 0;
  for (; k + 2 * VECTOR_BYTES <= bytes; k += 2 * VECTOR_BYTES) {
    storeVector(y + k, plus(loadVector(y + k), times(weight, loadVector(x + k))));
    storeVector(
      y + k + VECTOR_BYTES,
      plus(loadVector(y + k, 1), times(weight, loadVector(x + k, 1))),
    );
  }
  for (; k < bytes; k += VECTOR_BYTES) addAt(y + bytes, y + k, times(weight, loadVector(x + k)));
}

/** Four rows of C, in tiles of two vectors whose sums stay in registers. */
function addTiles(
  C: Address,
  strideC: Int,
  A: Address,
  strideA: Int,
  B: Address,
  strideB: Int,
  terms: Int,
  bytes: Int,
  factor: number,
): void {
  for (let j = 0; j < bytes; j += 2 * VECTOR_BYTES) {
    let left0 = splat(0);
    let left1 = splat(0);
    let left2 = splat(0);
    let left3 = splat(0);
    let right0 = splat(0);
    let right1 = splat(0);
    let right2 = splat(0);
    let right3 = splat(0);
    for (let a = A, b = B + j; a < A + 8 * terms; a += 8, b += strideB) {
      const left = loadVector(b);
      const right = loadVector(b, 1);
      let weight = loadSplat(a);
      left0 = plus(left0, times(weight, left));
      right0 = plus(right0, times(weight, right));
      weight = loadSplat(a + strideA);
      left1 = plus(left1, times(weight, left));
      right1 = plus(right1, times(weight, right));
      weight = loadSplat(a + 2 * strideA);
      left2 = plus(left2, times(weight, left));
      right2 = plus(right2, times(weight, right));
      weight = loadSplat(a + 3 * strideA);
      left3 = plus(left3, times(weight, left));
      right3 = plus(right3, times(weight, right));
    }
    addPair(C, bytes, j, left0, right0, factor);
    addPair(C + strideC, bytes, j, left1, right1, factor);
    addPair(C + 2 * strideC, bytes, j, left2, right2, factor);
    addPair(C + 3 * strideC, bytes, j, left3, right3, factor);
  }
}

// @inline
function addPair(
  row: Address,
  bytes: Int,
  j: Int,
  left: Vector,
  right: Vector,
  factor: number,
): void {
  addAt(row + bytes, row + j, times(splat(factor), left));
  addAt(row + bytes, row + j + VECTOR_BYTES, times(splat(factor), right));
}

/** xₖ ← factor·factorsₖ·xₖ */
export function scaleFloats(x: Address, factors: Address, bytes: Int, factor: number): void {
  for (let k = 0; k < bytes; k += VECTOR_BYTES) {
    storeBefore(
      x + bytes,
      x + k,
      times(times(splat(factor), loadVector(factors + k)), loadVector(x + k)),
    );
  }
}
