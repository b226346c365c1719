// Plane rotations of a pencil sE − A, or of a matrix A. They act at once only inside a window on the
// diagonal, and are listed, so that the rest of the pencil can get many of them in one pass.
import { read, toInt, write, type Address, type Int } from '../../algebra/machine/machine.js';
import { rotateStrip, ROTATION_BYTES, STRIP } from './rotation-lists.js';
import { rotateLines, rotateTwice } from './rotations.js';

/** Below this modulus a square underflows. */
const LEAST_MODULUS: number = 1e-150;

let A: Address = 0;
let strideA: Int = 0;
let imaginaryA: Int = 0;
/** 0 for a matrix alone, whose steps are similarities. */
let E: Address = 0;
let strideE: Int = 0;
let imaginaryE: Int = 0;
/** The window has the rows from `start` on, and the columns before `end`. */
let start: Int = 0;
let end: Int = 0;
/** Where the next rotation of rows, and of columns, is listed. */
let rowList: Address = 0;
let columnList: Address = 0;
/** The current rotation [c, s; −s̄, c]. */
let cosine: number = 1;
let sineRe: number = 0;
let sineIm: number = 0;

export function choosePencil(
  first: Address,
  firstStride: Int,
  firstImaginary: Int,
  second: Address,
  secondStride: Int,
  secondImaginary: Int,
): void {
  A = first;
  strideA = firstStride;
  imaginaryA = firstImaginary;
  E = second;
  strideE = secondStride;
  imaginaryE = secondImaginary;
}

export function openWindow(from: Int, to: Int, rows: Address, columns: Address): void {
  start = from;
  end = to;
  rowList = rows;
  columnList = columns;
}

export function endOfRowList(): Address {
  return rowList;
}

export function endOfColumnList(): Address {
  return columnList;
}

export function chooseRotation(c: number, re: number, im: number): void {
  cosine = c;
  sineRe = re;
  sineIm = im;
}

/** Chooses the G with G·[a; b] = [r; 0] for real a and b, and returns r. */
// @inline
function chooseRealRotation(a: number, b: number): number {
  let length = Math.sqrt(a * a + b * b);
  let unit: number = 1;
  if (!(length > LEAST_MODULUS && length < 1 / LEAST_MODULUS)) {
    unit = Math.abs(a) + Math.abs(b);
    a /= unit;
    b /= unit;
    length = Math.sqrt(a * a + b * b);
  }
  if (a < 0) length = -length;
  chooseRotation(a / length, b / length, 0);
  return length * unit;
}

/** Chooses the G with G·[a; b] = [∗; 0], for the entries at two addresses. b is not 0. */
function chooseRotationOnto(a: Address, b: Address, imaginary: Int): void {
  if (imaginary === 0) {
    chooseRealRotation(read(a), read(b));
    return;
  }
  const aIm = read(a + imaginary);
  const bIm = read(b + imaginary);
  const unit = Math.abs(read(a)) + Math.abs(aIm) + Math.abs(read(b)) + Math.abs(bIm);
  const x = read(a) / unit;
  const u = read(b) / unit;
  const y = aIm / unit;
  const v = bIm / unit;
  const first = Math.sqrt(x * x + y * y);
  const length = Math.sqrt(x * x + y * y + u * u + v * v);
  const divisor = first * length;
  if (first < LEAST_MODULUS) chooseRotation(0, u / length, -v / length);
  else chooseRotation(first / length, (x * u + y * v) / divisor, (y * u - x * v) / divisor);
}

// @inline
function isZeroAt(at: Address, imaginary: Int): boolean {
  return read(at) === 0 && (imaginary === 0 || read(at + imaginary) === 0);
}

// @inline
function clearAt(at: Address, imaginary: Int): void {
  write(at, 0);
  write(at + imaginary, 0);
}

// @inline
function listAt(at: Address, line: Int): Address {
  write(at, line);
  write(at + 8, cosine);
  write(at + 16, sineRe);
  write(at + 24, sineIm);
  return at + ROTATION_BYTES;
}

// @inline
function rotateRowsOf(
  M: Address,
  stride: Int,
  imaginary: Int,
  i: Int,
  left: Int,
  right: Int,
): void {
  const x = M + i * stride + 8 * left;
  rotateLines(x, x + stride, imaginary, right - left, 8, cosine, sineRe, sineIm);
}

// @inline
function rotateColumnsOf(
  M: Address,
  stride: Int,
  imaginary: Int,
  j: Int,
  top: Int,
  bottom: Int,
): void {
  const x = M + top * stride + 8 * j;
  rotateLines(x, x + 8, imaginary, bottom - top, stride, cosine, sineRe, -sineIm);
}

/** Multiplies the rows i and i + 1 by G. Those of A and of E are zero before the given columns. */
export function rotateWindowRows(i: Int, leftOfA: Int, leftOfE: Int): void {
  rotateRowsOf(A, strideA, imaginaryA, i, leftOfA, end);
  if (E !== 0) rotateRowsOf(E, strideE, imaginaryE, i, leftOfE, end);
  rowList = listAt(rowList, i);
}

/** Multiplies the columns j and j + 1 by Gᴴ. Those of A and of E are zero from the given rows on. */
export function rotateWindowColumns(j: Int, bottomOfA: Int, bottomOfE: Int): void {
  rotateColumnsOf(A, strideA, imaginaryA, j, start, bottomOfA);
  if (E !== 0) rotateColumnsOf(E, strideE, imaginaryE, j, start, bottomOfE);
  columnList = listAt(columnList, j);
}

/** Chooses the rotation of columns that clears E(j + 1, j). Tells whether one is needed. */
function chooseRestoration(j: Int): boolean {
  const fill = E + (j + 1) * strideE + 8 * j;
  if (isZeroAt(fill, imaginaryE)) return false;
  chooseRotationOnto(fill + 8, fill, imaginaryE);
  chooseRotation(cosine, -sineRe, -sineIm);
  return true;
}

/**
 * Rotates the rows i and i + 1. Then rotates the same columns so that E is triangular again or,
 * without E, so that the step is a similarity.
 */
export function rotatePencil(i: Int, left: Int, bottom: Int): void {
  rotateWindowRows(i, left, i);
  if (E !== 0 && !chooseRestoration(i)) return;
  rotateWindowColumns(i, bottom, i + 2);
  if (E !== 0) clearAt(E + (i + 1) * strideE + 8 * i, imaginaryE);
}

/**
 * Moves a bulge of one or two shifts down a Hessenberg block that ends at row `last`. Step k, from
 * `from` and without `to`, clears column k − 1 below the subdiagonal.
 */
export function chaseBulge(from: Int, to: Int, last: Int): void {
  for (let k = from; k < to; k++) {
    const bottom = k + 3 < last ? k + 4 : last + 1;
    if (E === 0 && imaginaryA === 0 && k + 2 <= last && stepTwice(k, bottom)) continue;
    for (let i = k + 2 <= last ? k + 1 : k; i >= k; i--) {
      const upper = A + i * strideA + 8 * (k - 1);
      if (isZeroAt(upper + strideA, imaginaryA)) continue;
      chooseRotationOnto(upper, upper + strideA, imaginaryA);
      rotatePencil(i, k - 1, bottom);
      clearAt(upper + strideA, imaginaryA);
    }
  }
}

/** Step k for a real matrix alone, with both rotations in one pass. Tells whether it needed two. */
function stepTwice(k: Int, bottom: Int): boolean {
  const x = A + k * strideA + 8 * (k - 1);
  const y = x + strideA;
  const z = y + strideA;
  if (read(z) === 0) return false;
  const merged = chooseRealRotation(read(y), read(z));
  const c = cosine;
  const s = sineRe;
  rowList = listAt(rowList, k + 1);
  columnList = listAt(columnList, k + 1);
  write(x, chooseRealRotation(read(x), merged));
  write(y, 0);
  write(z, 0);
  rowList = listAt(rowList, k);
  columnList = listAt(columnList, k);
  rotateTwice(x + 8, y + 8, z + 8, end - k, 8, c, s, cosine, sineRe);
  const top = A + start * strideA + 8 * k;
  rotateTwice(top, top + 8, top + 16, bottom - start, strideA, c, s, cosine, sineRe);
  return true;
}

/**
 * Clears column j of A below the subdiagonal, and keeps E triangular, in the rows of the window.
 * The other columns of A get none of the rotations, which are listed.
 */
export function clearColumn(j: Int, size: Int): void {
  const rows = rowList;
  const columns = columnList;
  for (let i = size - 2; i > j; i--) {
    const upper = A + i * strideA + 8 * j;
    if (isZeroAt(upper + strideA, imaginaryA)) continue;
    chooseRotationOnto(upper, upper + strideA, imaginaryA);
    rotateRowsOf(A, strideA, imaginaryA, i, j, j + 1);
    clearAt(upper + strideA, imaginaryA);
    rotateRowsOf(E, strideE, imaginaryE, i, i, end);
    rowList = listAt(rowList, i);
  }
  if (rowList === rows) return;

  // E is now upper Hessenberg. Each strip of its rows first catches up with the rotations below it.
  for (let bottom = toInt(read(rows)) + 2; bottom > start; bottom -= STRIP) {
    const top = bottom - STRIP > start ? bottom - STRIP : start;
    rotateStrip(E + top * strideE, imaginaryE, 8, strideE, bottom - top, columns, columnList, -1);
    for (let i = bottom - 2; i >= top - 1 && i > j; i--) {
      if (!chooseRestoration(i)) continue;
      rotateColumnsOf(E, strideE, imaginaryE, i, top, i + 2);
      clearAt(E + (i + 1) * strideE + 8 * i, imaginaryE);
      columnList = listAt(columnList, i);
    }
  }
}
