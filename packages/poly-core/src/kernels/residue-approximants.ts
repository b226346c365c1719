// An approximant basis of order k for a matrix F is a basis P of the rows with P·F = 0 modulo sᵏ.
// Here P is in weak Popov form, with monic pivots on its diagonal. Each row of P, and of the
// residual P·F/sᵏ, is a run of coefficient vectors, lowest power first.
import {
  loadSplat,
  loadVector,
  plus,
  read,
  storeBefore,
  times,
  VECTOR_BYTES,
  write,
  type Address,
  type Int,
} from './machine.js';
import {
  DELAY,
  invertResidue,
  isWide,
  multiplyResidues,
  readIndex,
  reduceLanes,
  scaleRun,
} from './residue-arithmetic.js';
import { eliminate } from './residue-elimination.js';
import { addAndReduce } from './residue-rows.js';

/** F is `height` × `width`, with `terms` coefficients in each entry. */
let height: Int = 0;
let width: Int = 0;
let terms: Int = 0;
let order: Int = 0;
let minor: number = 1;

/** For each row of P: its degree, and its address. */
let degrees: Address = 0;
let rows: Address = 0;
let residuals: Address = 0;
/** The rows by degree, and then by position. */
let sorted: Address = 0;

/** The elimination on the constant terms of the residual, and the rows that are its pivots. */
let echelon: Address = 0;
let pivotColumns: Address = 0;
let factors: Address = 0;
let pivotRows: Address = 0;
let pivotAddresses: Address = 0;
let pivotResiduals: Address = 0;

/** The doubles that a basis needs up to the given order. */
export function approximantSize(m: Int, n: Int, orders: Int): number {
  const rowSize: number = m * (2 * orders + 2);
  return 8 * m + (n + 1) * (2 * n + 1) + rowSize * m;
}

/** Starts with P = I in zeroed memory. F is m × n, and is overwritten by the residual. */
export function startApproximants(
  memory: Address,
  F: Address,
  m: Int,
  n: Int,
  length: Int,
  orders: Int,
): void {
  height = m;
  width = n;
  terms = length;
  order = 0;
  minor = 1;
  residuals = F;
  degrees = memory;
  rows = degrees + 8 * m;
  sorted = rows + 8 * m;
  pivotColumns = sorted + 8 * m;
  factors = pivotColumns + 8 * m;
  pivotRows = factors + 8 * m;
  pivotAddresses = pivotRows + 8 * m;
  pivotResiduals = pivotAddresses + 8 * m;
  echelon = pivotResiduals + 8 * m;
  const storage = echelon + 8 * (n + 1) * (2 * n + 1);
  for (let i = 0; i < m; i++) {
    // A row starts in the middle of its room, and moves down when it is multiplied by s.
    const row = storage + 8 * m * (i * (2 * orders + 2) + orders);
    write(row + 8 * i, 1);
    write(rows + 8 * i, row);
    write(sorted + 8 * i, i);
  }
}

/**
 * Raises the order by one. A row whose constant residual depends on those of lower rows is cleared
 * by them, and the others are multiplied by s. Returns true if each cleared row annihilates F. The
 * others have independent residuals, so the cleared ones are then a basis of the null space.
 */
export function raiseOrder(): boolean {
  const stride = 2 * width + 1;
  let rank = 0;
  let complete = true;
  for (let k = 0; k < height; k++) {
    const i = readIndex(sorted + 8 * k);
    if (annihilates(i)) continue;
    // The vector is the constant residual, and then the combination of pivot rows that gives it.
    const vector = echelon + 8 * rank * stride;
    scaleRun(vector, residualOf(i), 1, width);
    clear(vector + 8 * width, width + 1);
    eliminate(vector, echelon, pivotColumns, rank, stride, factors);
    const column = firstNonzero(vector, width);
    if (column < width) {
      addPivot(i, rank++, vector, column);
    } else {
      clearResidual(i, rank, vector + 8 * width);
      complete = complete && annihilates(i);
    }
  }
  for (let k = 0; k < rank; k++) {
    const i = readIndex(pivotRows + 8 * k);
    write(rows + 8 * i, rowOf(i) - 8 * height);
    write(degrees + 8 * i, degreeOf(i) + 1);
  }
  order++;
  sortRows();
  return complete;
}

/** Takes the rows that annihilate F to Popov form. */
export function normalizeNullRows(): void {
  let count = 0;
  for (let i = height - 1; i >= 0; i--) if (annihilates(i)) write(pivotRows + 8 * count++, i);
  for (let k = 0; k < height; k++) {
    const i = readIndex(sorted + 8 * k);
    if (!annihilates(i)) continue;
    for (let power = degreeOf(i); power >= 0; power--) {
      for (let other = 0; other < count; other++) {
        cancelTerm(i, power, readIndex(pivotRows + 8 * other));
      }
    }
  }
}

/** Whether row i of P·F is zero. */
export function annihilates(i: Int): boolean {
  return firstNonzero(residualOf(i), terms * width) === terms * width;
}

// @inline
export function degreeOf(i: Int): Int {
  return readIndex(degrees + 8 * i);
}

// @inline
export function rowOf(i: Int): Address {
  return readIndex(rows + 8 * i);
}

/**
 * The product of all pivots so far. It is a minor of the block Toeplitz matrix of F, and by
 * Cramer's rule a common denominator of the null rows in Popov form.
 */
export function pivotProduct(): number {
  return minor;
}

// @inline
function residualOf(i: Int): Address {
  return residuals + 8 * i * terms * width;
}

function addPivot(i: Int, rank: Int, vector: Address, column: Int): void {
  const pivot = read(vector + 8 * column);
  minor = multiplyResidues(minor, pivot);
  write(vector + 8 * (width + rank), 1);
  scaleRun(vector, vector, invertResidue(pivot), width + rank + 1);
  write(pivotColumns + 8 * rank, column);
  write(pivotRows + 8 * rank, i);
  write(pivotAddresses + 8 * rank, rowOf(i));
  write(pivotResiduals + 8 * rank, residualOf(i) + 8 * width);
}

/** Adds a combination of the pivot rows to row i, and divides its residual by s. */
function clearResidual(i: Int, rank: Int, weights: Address): void {
  const residual = residualOf(i);
  const length = (degreeOf(i) + terms - 1 - order) * width;
  scaleRun(residual, residual + 8 * width, 1, length);
  clear(residual + 8 * length, width);
  addCombination(residual, pivotResiduals, weights, rank, length);
  addCombination(rowOf(i), pivotAddresses, weights, rank, (degreeOf(i) + 1) * height);
}

/** Cancels the term of row i in column j with the pivot of row j, if that divides it. */
function cancelTerm(i: Int, power: Int, j: Int): void {
  const excess = power - degreeOf(j);
  if (j === i || excess < 0) return;
  const factor = read(rowOf(i) + 8 * (power * height + j));
  if (factor === 0) return;
  addAndReduce(rowOf(i) + 8 * excess * height, rowOf(j), -factor, (degreeOf(j) + 1) * height);
}

/** Insertion sort, for a list that is nearly in order. */
function sortRows(): void {
  for (let k = 1; k < height; k++) {
    const i = readIndex(sorted + 8 * k);
    let place = k;
    for (; place > 0; place--) {
      const j = readIndex(sorted + 8 * (place - 1));
      if (degreeOf(j) < degreeOf(i) || (degreeOf(j) === degreeOf(i) && j < i)) break;
      write(sorted + 8 * place, j);
    }
    write(sorted + 8 * place, i);
  }
}

/** target += Σ weights[k] · (the run at addresses[k]) */
function addCombination(
  target: Address,
  addresses: Address,
  weights: Address,
  count: Int,
  length: Int,
): void {
  if (isWide()) {
    for (let k = 0; k < count; k++) {
      addAndReduce(target, readIndex(addresses + 8 * k), read(weights + 8 * k), length);
    }
    return;
  }
  for (let k = 0; k < count; k += DELAY) {
    const batch = count - k < DELAY ? count - k : DELAY;
    addFewRuns(target, addresses + 8 * k, weights + 8 * k, batch, length);
  }
}

/** Tiles of six vectors, whose sums stay in registers. */
function addFewRuns(
  target: Address,
  addresses: Address,
  weights: Address,
  count: Int,
  length: Int,
): void {
  const end = target + 8 * length;
  for (let at = target; at < end; at += 6 * VECTOR_BYTES) {
    let sum0 = loadVector(at);
    let sum1 = loadVector(at, 1);
    let sum2 = loadVector(at, 2);
    let sum3 = loadVector(at, 3);
    let sum4 = loadVector(at, 4);
    let sum5 = loadVector(at, 5);
    for (let k = 0; k < 8 * count; k += 8) {
      const source = readIndex(addresses + k) + at - target;
      const weight = loadSplat(weights + k);
      sum0 = plus(sum0, times(weight, loadVector(source)));
      sum1 = plus(sum1, times(weight, loadVector(source, 1)));
      sum2 = plus(sum2, times(weight, loadVector(source, 2)));
      sum3 = plus(sum3, times(weight, loadVector(source, 3)));
      sum4 = plus(sum4, times(weight, loadVector(source, 4)));
      sum5 = plus(sum5, times(weight, loadVector(source, 5)));
    }
    storeBefore(end, at, reduceLanes(sum0));
    storeBefore(end, at + VECTOR_BYTES, reduceLanes(sum1));
    storeBefore(end, at + 2 * VECTOR_BYTES, reduceLanes(sum2));
    storeBefore(end, at + 3 * VECTOR_BYTES, reduceLanes(sum3));
    storeBefore(end, at + 4 * VECTOR_BYTES, reduceLanes(sum4));
    storeBefore(end, at + 5 * VECTOR_BYTES, reduceLanes(sum5));
  }
}

function firstNonzero(run: Address, length: Int): Int {
  let k = 0;
  while (k < length && read(run + 8 * k) === 0) k++;
  return k;
}

function clear(run: Address, length: Int): void {
  for (let k = 0; k < length; k++) write(run + 8 * k, 0);
}
