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

/** The terms of one pass of a product, so that a tile's columns of B stay in the first-level cache. */
const TERMS_PER_PASS: Int = 256;
/** The rows of A in one pass, which stay in the second-level cache. */
const ROWS_PER_PASS: Int = 128;
/** The doubles for the copies of those rows and columns. */
export const PRODUCT_BUFFER: Int = TERMS_PER_PASS * (ROWS_PER_PASS + 4);

/**
 * C += factor·A·B, for blocks whose rows lie a stride of bytes apart. The operands are copied in the
 * order in which the tiles read them (Goto and van de Geijn 2008).
 */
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
  buffer: Address,
): void {
  if (columns === 1 && strideB === 8) {
    for (let i = 0; i < rows; i++) {
      const at = C + i * strideC;
      write(at, read(at) + factor * dotProduct(A + i * strideA, B, 8 * inner));
    }
    return;
  }
  const bytes = 8 * columns;
  const tiled = inner < 4 ? 0 : rows - (rows % 4);
  const packedB = buffer + 8 * TERMS_PER_PASS * ROWS_PER_PASS;
  for (let k = 0; k < inner; k += TERMS_PER_PASS) {
    const terms = inner - k < TERMS_PER_PASS ? inner - k : TERMS_PER_PASS;
    for (let top = 0; top < tiled; top += ROWS_PER_PASS) {
      const height = tiled - top < ROWS_PER_PASS ? tiled - top : ROWS_PER_PASS;
      packRows(buffer, A + top * strideA + 8 * k, strideA, height, terms, factor);
      for (let j = 0; j < bytes; j += 2 * VECTOR_BYTES) {
        packColumns(packedB, B + k * strideB + j, strideB, terms);
        addTiles(C + top * strideC + j, strideC, bytes - j, buffer, packedB, height, terms);
      }
    }
  }
  for (let i = tiled; i < rows; i++) {
    addRows(C + i * strideC, A + i * strideA, B, strideB, inner, bytes, factor);
  }
}

/** Copies factor·A four rows at a time, column after column. */
function packRows(
  target: Address,
  A: Address,
  stride: Int,
  rows: Int,
  terms: Int,
  factor: number,
): void {
  for (let i = 0, to = target; i < rows; i += 4) {
    for (let k = 0, from = A + i * stride; k < terms; k++, from += 8, to += 32) {
      write(to, factor * read(from));
      write(to + 8, factor * read(from + stride));
      write(to + 16, factor * read(from + 2 * stride));
      write(to + 24, factor * read(from + 3 * stride));
    }
  }
}

/** Copies the first two vectors of each row. */
function packColumns(target: Address, B: Address, stride: Int, terms: Int): void {
  for (let k = 0, from = B, to = target; k < terms; k++, from += stride, to += 2 * VECTOR_BYTES) {
    storeVector(to, loadVector(from));
    storeVector(to, loadVector(from, 1), 1);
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

/** Two vectors of each row of C, but no more than `bytes`, in tiles whose sums stay in registers. */
function addTiles(
  C: Address,
  strideC: Int,
  bytes: Int,
  A: Address,
  B: Address,
  rows: Int,
  terms: Int,
): void {
  const end = B + 2 * VECTOR_BYTES * terms;
  for (let i = 0, a = A, row = C; i < rows; i += 4, row += 4 * strideC) {
    let left0 = splat(0);
    let left1 = splat(0);
    let left2 = splat(0);
    let left3 = splat(0);
    let right0 = splat(0);
    let right1 = splat(0);
    let right2 = splat(0);
    let right3 = splat(0);
    for (let b = B; b < end; a += 32, b += 2 * VECTOR_BYTES) {
      const left = loadVector(b);
      const right = loadVector(b, 1);
      let weight = loadSplat(a);
      left0 = plus(left0, times(weight, left));
      right0 = plus(right0, times(weight, right));
      weight = loadSplat(a + 8);
      left1 = plus(left1, times(weight, left));
      right1 = plus(right1, times(weight, right));
      weight = loadSplat(a + 16);
      left2 = plus(left2, times(weight, left));
      right2 = plus(right2, times(weight, right));
      weight = loadSplat(a + 24);
      left3 = plus(left3, times(weight, left));
      right3 = plus(right3, times(weight, right));
    }
    addPair(row, bytes, left0, right0);
    addPair(row + strideC, bytes, left1, right1);
    addPair(row + 2 * strideC, bytes, left2, right2);
    addPair(row + 3 * strideC, bytes, left3, right3);
  }
}

// @inline
function addPair(row: Address, bytes: Int, left: Vector, right: Vector): void {
  addAt(row + bytes, row, left);
  addAt(row + bytes, row + VECTOR_BYTES, right);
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
