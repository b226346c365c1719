// Elimination on `LANES` matrices at once. Each entry is a run with one residue for each matrix.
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
  type Vector,
} from '../machine/machine.js';
import {
  DELAY,
  HALF_WORD,
  highHalf,
  invertRun,
  isWide,
  looseProduct,
  reduceLanes,
} from './arithmetic.js';
import { transposeBlock } from './product.js';

export const LANES = 8;
const ENTRY_BYTES = 8 * LANES;

/** The doubles of scratch space that `solveInLanes` needs. */
export function laneScratchSize(size: Int, sides: Int): Int {
  return LANES * (size * ((size + sides) | 1) + 8);
}

/**
 * Reads `count` ≤ `LANES` matrices [A, B], with `sides` columns in B, one after another. For each
 * it writes det A and then adj(A)·B, which is right only where det A is not zero.
 */
export function solveInLanes(
  results: Address,
  matrices: Address,
  count: Int,
  size: Int,
  sides: Int,
  scratch: Address,
): void {
  const width = size + sides;
  // An odd number of entries in a row spreads a column over the cache.
  const stride = ENTRY_BYTES * (width | 1);
  const M = scratch;
  const determinants = M + size * stride;
  for (let i = 0; i < size; i++) {
    const row = matrices + 8 * i * width;
    transposeBlock(M + i * stride, ENTRY_BYTES, row, 8 * size * width, count, width);
    for (let lane = count; lane < LANES; lane++) {
      transposeBlock(M + i * stride + 8 * lane, ENTRY_BYTES, row, 0, 1, width);
    }
  }
  factorize(M, stride, size, width, determinants);

  const resultBytes = 8 * (1 + size * sides);
  transposeBlock(results, resultBytes, determinants, 0, 1, count);
  for (let i = size - 1; i >= 0 && sides > 0; i--) {
    const row = M + i * stride;
    for (let j = size; j < width; j++) {
      const entry = row + j * ENTRY_BYTES;
      scaleEntry(entry, determinants);
      subtractProducts(entry, row + (i + 1) * ENTRY_BYTES, entry + stride, stride, size - 1 - i);
    }
    const target = results + 8 * (1 + i * sides);
    transposeBlock(target, resultBytes, row + size * ENTRY_BYTES, ENTRY_BYTES, sides, count);
  }
}

/** Crout's factorization, in place, with ones on the diagonal of the upper factor. */
function factorize(M: Address, stride: Int, size: Int, width: Int, determinants: Address): void {
  for (let lane = 0; lane < LANES; lane++) write(determinants + 8 * lane, 1);
  for (let k = 0; k < size; k++) {
    const column = M + k * ENTRY_BYTES;
    const row = M + k * stride;
    const pivot = column + k * stride;
    for (let i = k; i < size; i++) {
      subtractProducts(column + i * stride, M + i * stride, column, stride, k);
    }
    for (let lane = 0; lane < ENTRY_BYTES; lane += 8) {
      if (read(pivot + lane) !== 0) continue;
      const sign = exchangeRows(row + lane, stride, size - k, k);
      write(determinants + lane, sign * read(determinants + lane));
    }
    scaleEntry(determinants, pivot);
    if (k + 1 < width) invertRun(pivot, LANES, determinants + ENTRY_BYTES);
    for (let j = k + 1; j < width; j++) {
      subtractProducts(row + j * ENTRY_BYTES, row, M + j * ENTRY_BYTES, stride, k);
      scaleEntry(row + j * ENTRY_BYTES, pivot);
    }
  }
}

/**
 * Brings up, in one lane, a row that is not zero in column k, and returns −1. If there is none it
 * returns 0, and makes up a pivot so that the other lanes can go on.
 */
function exchangeRows(row: Address, stride: Int, rows: Int, k: Int): number {
  for (let other = row + stride; other < row + rows * stride; other += stride) {
    if (read(other + k * ENTRY_BYTES) === 0) continue;
    for (let j = 0; j < stride; j += ENTRY_BYTES) {
      const kept = read(row + j);
      write(row + j, read(other + j));
      write(other + j, kept);
    }
    return -1;
  }
  write(row + k * ENTRY_BYTES, 1);
  return 0;
}

// @inline
function scaleEntry(entry: Address, factor: Address): void {
  for (let k = 0; k < ENTRY_BYTES; k += VECTOR_BYTES) {
    const product = looseProduct(loadVector(entry + k), loadVector(factor + k));
    storeVector(entry + k, reduceLanes(product));
  }
}

/** Subtracts from the entry the products of `count` entries of a row and of a column. */
// @inline
function subtractProducts(
  entry: Address,
  row: Address,
  column: Address,
  stride: Int,
  count: Int,
): void {
  for (let k = 0; k < count; k += DELAY) {
    const start = row + k * ENTRY_BYTES;
    const bytes = ENTRY_BYTES * (count - k < DELAY ? count - k : DELAY);
    if (isWide()) subtractWide(entry, start, column + k * stride, stride, bytes);
    else subtractNarrow(entry, start, column + k * stride, stride, bytes);
  }
}

// @inline
function subtractSum(at: Address, sum: Vector): void {
  storeVector(at, reduceLanes(minus(loadVector(at), sum)));
}

function subtractNarrow(
  entry: Address,
  row: Address,
  column: Address,
  stride: Int,
  bytes: Int,
): void {
  for (let lane = 0; lane < ENTRY_BYTES; lane += 4 * VECTOR_BYTES) {
    let sum0 = splat(0);
    let sum1 = splat(0);
    let sum2 = splat(0);
    let sum3 = splat(0);
    for (let a = row + lane, b = column + lane; a < row + bytes; a += ENTRY_BYTES, b += stride) {
      sum0 = plus(sum0, times(loadVector(a), loadVector(b)));
      sum1 = plus(sum1, times(loadVector(a, 1), loadVector(b, 1)));
      sum2 = plus(sum2, times(loadVector(a, 2), loadVector(b, 2)));
      sum3 = plus(sum3, times(loadVector(a, 3), loadVector(b, 3)));
    }
    subtractSum(entry + lane, sum0);
    subtractSum(entry + lane + VECTOR_BYTES, sum1);
    subtractSum(entry + lane + 2 * VECTOR_BYTES, sum2);
    subtractSum(entry + lane + 3 * VECTOR_BYTES, sum3);
  }
}

function subtractWide(
  entry: Address,
  row: Address,
  column: Address,
  stride: Int,
  bytes: Int,
): void {
  const shift = splat(HALF_WORD);
  for (let lane = 0; lane < ENTRY_BYTES; lane += VECTOR_BYTES) {
    let highSum = splat(0);
    let lowSum = splat(0);
    for (let a = row + lane, b = column + lane; a < row + bytes; a += ENTRY_BYTES, b += stride) {
      const left = loadVector(a);
      const right = loadVector(b);
      const high = highHalf(left);
      highSum = plus(highSum, times(high, right));
      lowSum = plus(lowSum, times(minus(left, times(high, shift)), right));
    }
    subtractSum(entry + lane, plus(times(reduceLanes(highSum), shift), lowSum));
  }
}
