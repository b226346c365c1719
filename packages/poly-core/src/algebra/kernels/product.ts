import {
  loadSplat,
  loadVector,
  minus,
  plus,
  read,
  splat,
  storeBefore,
  times,
  VECTOR_BYTES,
  write,
  type Address,
  type Int,
  type Vector,
} from '../machine/machine.js';
import { DELAY, HALF_WORD, highHalf, readIndex, reduceLanes } from './arithmetic.js';

/**
 * C = A·B, or C += A·B, for matrices that are stored row after row. No product of two entries may
 * have more than 47 bits.
 */
export function multiplyBlocks(
  C: Address,
  A: Address,
  B: Address,
  rows: Int,
  inner: Int,
  columns: Int,
  accumulate: boolean,
): void {
  const strideA = 8 * inner;
  const strideB = 8 * columns;
  for (let k = 0; k < inner || k === 0; k += DELAY) {
    const terms = inner - k < DELAY ? inner - k : DELAY;
    const keep = accumulate || k > 0;
    const right = B + k * strideB;
    let i = 0;
    for (; i + 4 <= rows; i += 4) {
      fourRows(C + i * strideB, A + i * strideA + 8 * k, right, terms, strideA, strideB, keep);
    }
    for (; i < rows; i++) {
      oneRow(C + i * strideB, A + i * strideA + 8 * k, right, terms, strideB, keep);
    }
  }
}

// @inline
function finish(end: Address, at: Address, sum: Vector, keep: boolean): void {
  storeBefore(end, at, reduceLanes(keep ? plus(sum, loadVector(at)) : sum));
}

/** Tiles of four rows and two vectors, whose sums stay in registers. */
function fourRows(
  C: Address,
  A: Address,
  B: Address,
  terms: Int,
  strideA: Int,
  strideB: Int,
  keep: boolean,
): void {
  for (let j = 0; j < strideB; j += 2 * VECTOR_BYTES) {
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
      let factor = loadSplat(a);
      left0 = plus(left0, times(factor, left));
      right0 = plus(right0, times(factor, right));
      factor = loadSplat(a + strideA);
      left1 = plus(left1, times(factor, left));
      right1 = plus(right1, times(factor, right));
      factor = loadSplat(a + 2 * strideA);
      left2 = plus(left2, times(factor, left));
      right2 = plus(right2, times(factor, right));
      factor = loadSplat(a + 3 * strideA);
      left3 = plus(left3, times(factor, left));
      right3 = plus(right3, times(factor, right));
    }
    finishPair(C, strideB, j, left0, right0, keep);
    finishPair(C + strideB, strideB, j, left1, right1, keep);
    finishPair(C + 2 * strideB, strideB, j, left2, right2, keep);
    finishPair(C + 3 * strideB, strideB, j, left3, right3, keep);
  }
}

// @inline
function finishPair(
  row: Address,
  bytes: Int,
  offset: Int,
  left: Vector,
  right: Vector,
  keep: boolean,
): void {
  finish(row + bytes, row + offset, left, keep);
  finish(row + bytes, row + offset + VECTOR_BYTES, right, keep);
}

/** Tiles of one row and four vectors. */
function oneRow(C: Address, A: Address, B: Address, terms: Int, strideB: Int, keep: boolean): void {
  for (let j = 0; j < strideB; j += 4 * VECTOR_BYTES) {
    let sum0 = splat(0);
    let sum1 = splat(0);
    let sum2 = splat(0);
    let sum3 = splat(0);
    for (let a = A, b = B + j; a < A + 8 * terms; a += 8, b += strideB) {
      const factor = loadSplat(a);
      sum0 = plus(sum0, times(factor, loadVector(b)));
      sum1 = plus(sum1, times(factor, loadVector(b, 1)));
      sum2 = plus(sum2, times(factor, loadVector(b, 2)));
      sum3 = plus(sum3, times(factor, loadVector(b, 3)));
    }
    finishPair(C, strideB, j, sum0, sum1, keep);
    finishPair(C, strideB, j + 2 * VECTOR_BYTES, sum2, sum3, keep);
  }
}

/** source = high·2¹⁵ + low */
export function splitRun(high: Address, low: Address, source: Address, length: Int): void {
  for (let k = 0; k < 8 * length; k += VECTOR_BYTES) {
    const whole = loadVector(source + k);
    const half = highHalf(whole);
    storeBefore(high + 8 * length, high + k, half);
    storeBefore(low + 8 * length, low + k, minus(whole, times(half, splat(HALF_WORD))));
  }
}

/** Transposes a block of the source, with the given rows and columns. Strides count bytes. */
export function transposeBlock(
  target: Address,
  targetStride: Int,
  source: Address,
  sourceStride: Int,
  rows: Int,
  columns: Int,
): void {
  for (let i = 0; i < rows; i++) {
    const row = source + i * sourceStride;
    for (let from = row, to = target + 8 * i; from < row + 8 * columns; from += 8) {
      write(to, read(from));
      to += targetStride;
    }
  }
}

/** Copies the listed rows and columns of a matrix that has `width` columns. */
export function selectBlock(
  target: Address,
  source: Address,
  width: Int,
  rows: Address,
  rowCount: Int,
  columns: Address,
  columnCount: Int,
): void {
  for (let i = 0, to = target; i < rowCount; i++) {
    const row = source + 8 * width * readIndex(rows + 8 * i);
    for (let j = 0; j < columnCount; j++, to += 8) {
      write(to, read(row + 8 * readIndex(columns + 8 * j)));
    }
  }
}
